package org.backporch.checks;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.PorchStandaloneSetup;
import org.backporch.language.SourceChecks;
import org.backporch.language.extension.ComposedValidator;
import org.backporch.language.extension.ValidatorProvider;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.finding.Typing;
import org.backporch.model.Model;
import org.backporch.model.PorchPackage;
import org.backporch.model.SystemBlock;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EValidator;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Runs every check when EMF's {@link Diagnostician} reaches a model. Where validation starts inside
 * a model, it gives the findings that lie in that part.
 */
public final class PorchValidator implements EValidator {
  /**
   * The source of this validator's diagnostics. Their data are the element at fault, the {@link
   * Finding}, and the feature at fault.
   */
  public static final String SOURCE = "org.backporch";

  /** Marks in the context an element whose findings have been given. */
  private record Start(EObject element) {}

  /** Contributes it to the language, which registers it as it starts. */
  public static final class Provider implements ValidatorProvider {
    @Override
    public EValidator validator() {
      return new PorchValidator();
    }
  }

  /**
   * Makes {@link Diagnostician} use this validator, beside any other that is registered for the
   * package. Registering again does no harm.
   */
  public static void register() {
    PorchStandaloneSetup.injector();
    ComposedValidator.install();
  }

  /**
   * The context may hold {@link Settings} under its class, and gains a verdict under each system. A
   * {@link Runnable} under its class is run between invariants, and may throw to stop the check.
   */
  @Override
  public boolean validate(
      EObject object, DiagnosticChain diagnostics, Map<Object, Object> context) {
    if (!(EcoreUtil.getRootContainer(object) instanceof Model model)) {
      return true;
    }
    Map<Object, Object> shared = context == null ? new HashMap<>() : context;
    if (object != model && isCovered(object, shared)) {
      return true;
    }
    shared.put(new Start(object), true);
    if (model.eResource() == null
        || model.eResource().getResourceSet() == null
        || model.eResource().getURI() == null) {
      return refuseHomeless(model, diagnostics);
    }
    List<FindingDiagnostic> found =
        findingsIn(model, shared).stream()
            .map(finding -> Typing.explained(finding, model.eResource().getResourceSet()))
            .map(finding -> new FindingDiagnostic(finding, Culprit.of(finding.place(), model)))
            .filter(
                each ->
                    object == model
                        || EcoreUtil.isAncestor(object, (EObject) each.getData().get(0)))
            .toList();
    if (diagnostics != null) {
      found.forEach(diagnostics::add);
    }
    return found.stream().noneMatch(each -> each.getSeverity() == Diagnostic.ERROR);
  }

  @Override
  public boolean validate(
      EClass type, EObject object, DiagnosticChain diagnostics, Map<Object, Object> context) {
    return validate(object, diagnostics, context);
  }

  @Override
  public boolean validate(
      EDataType type, Object value, DiagnosticChain diagnostics, Map<Object, Object> context) {
    return true;
  }

  private static boolean refuseHomeless(Model model, DiagnosticChain diagnostics) {
    Finding finding =
        Finding.of(
            Code.IMPORT_NOT_FOUND,
            new Place(URI.createURI("model"), 1, 1, 0, Optional.of(model)),
            "the model must be in a resource with a URI, and that in a resource set, to find the"
                + " library");
    if (diagnostics != null) {
      diagnostics.add(
          new FindingDiagnostic(finding, new Culprit(model, PorchPackage.Literals.MODEL__IMPORTS)));
    }
    return false;
  }

  private static boolean isCovered(EObject object, Map<Object, Object> context) {
    return Stream.iterate(object.eContainer(), Objects::nonNull, EObject::eContainer)
        .anyMatch(outer -> context.containsKey(new Start(outer)));
  }

  private Set<Finding> findingsIn(Model model, Map<Object, Object> shared) {
    shared.put(PorchValidator.class, this);
    Set<Finding> findings = new LinkedHashSet<>(SourceChecks.of(model.eResource()));
    if (findings.isEmpty()) {
      findings.addAll(DeclaredExtensions.check(model));
    }
    if (findings.isEmpty()) {
      Runnable pause = () -> {};
      for (SystemBlock system : EcoreUtil2.typeSelect(model.getStatements(), SystemBlock.class)) {
        Verdict verdict =
            Verdict.on(
                system,
                (Settings) shared.getOrDefault(Settings.class, Settings.NONE),
                (Runnable) shared.getOrDefault(Runnable.class, pause));
        shared.put(system, verdict);
        findings.addAll(verdict.findings());
      }
      findings.addAll(UnusedDefinitions.check(model, findings));
      findings.addAll(AmbiguousTolerances.check(model));
    }
    return findings;
  }
}
