package org.backporch.checks;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Imports;
import org.backporch.language.SourceChecks;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.Model;
import org.backporch.model.SystemBlock;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.xtext.EcoreUtil2;

/** One file after validation: the single path by which every front end gets its findings. */
public record CheckedModel(List<Finding> findings, Map<SystemBlock, Verdict> systems) {

  /** EMF's own turns an exception into a diagnostic, and a crashed check must not look clean. */
  private static final class StrictDiagnostician extends Diagnostician {
    @Override
    protected boolean handleThrowable(
        EClass type,
        EObject object,
        DiagnosticChain diagnostics,
        Map<Object, Object> context,
        Throwable thrown) {
      return false;
    }
  }

  public static CheckedModel of(Resource resource, Settings settings) {
    return of(resource, settings, () -> {});
  }

  /** {@code between} is run between invariants, and may throw to stop the check. */
  public static CheckedModel of(Resource resource, Settings settings, Runnable between) {
    PorchValidator.register();
    Optional<Model> model = Imports.modelOf(resource);
    if (model.isEmpty()) {
      return new CheckedModel(SourceChecks.of(resource), Map.of());
    }
    Map<Object, Object> context =
        new HashMap<>(Map.of(Settings.class, settings, Runnable.class, between));
    BasicDiagnostic diagnostics = new BasicDiagnostic();
    try {
      new StrictDiagnostician().validate(model.get(), diagnostics, context);
    } catch (StackOverflowError tooDeep) {
      return new CheckedModel(
          List.of(
              Finding.of(
                  Code.LIMIT_EXCEEDED,
                  Place.of(model.get()),
                  "expressions or blocks nest too deeply")),
          Map.of());
    }
    if (!context.containsKey(PorchValidator.class)) {
      throw new IllegalStateException("the validator is not installed, so nothing was checked");
    }
    List<Finding> findings =
        diagnostics.getChildren().stream()
            .flatMap(diagnostic -> FindingDiagnostic.findingOf(diagnostic, model.get()).stream())
            .sorted(
                Comparator.comparing((Finding finding) -> finding.place().file())
                    .thenComparingInt(finding -> finding.place().line()))
            .toList();
    Map<SystemBlock, Verdict> systems = new LinkedHashMap<>();
    EcoreUtil2.typeSelect(model.get().getStatements(), SystemBlock.class).stream()
        .filter(context::containsKey)
        .forEach(system -> systems.put(system, (Verdict) context.get(system)));
    return new CheckedModel(findings, Collections.unmodifiableMap(systems));
  }

  public boolean hasErrors() {
    return findings.stream().anyMatch(Finding::isError);
  }

  /** Whether every system was elaborated in full, so that its list of parameters is complete. */
  public boolean isElaborated() {
    return systems.isEmpty()
        ? !hasErrors()
        : systems.values().stream().allMatch(verdict -> verdict.circuit().isPresent());
  }

  public Set<String> parameters() {
    return systems.values().stream()
        .flatMap(verdict -> verdict.parameters().stream())
        .collect(Collectors.toSet());
  }
}
