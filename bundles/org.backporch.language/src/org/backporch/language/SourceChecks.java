package org.backporch.language;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.Import;
import org.backporch.model.Model;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.linking.impl.XtextLinkingDiagnostic;
import org.eclipse.xtext.resource.XtextResource;

/**
 * What must hold before a model can be elaborated: it and its imports parse, link and are free of
 * cycles. Each stage runs only if the one before is clean, so one mistake gives one message.
 */
public final class SourceChecks {
  /** Each costs a search for what was meant, and after so many one cause is behind them all. */
  private static final int MOST_UNKNOWN_NAMES = 100;

  private final List<Finding> findings = new ArrayList<>();
  private final Set<Resource> reached = new LinkedHashSet<>();

  private SourceChecks() {}

  public static List<Finding> of(Resource resource) {
    SourceChecks checks = new SourceChecks();
    checks.visit(resource, new ArrayList<>());
    List<Model> models =
        checks.reached.stream()
            .filter(source -> !Sources.isLibrary(source.getURI()) || source == resource)
            .flatMap(source -> Imports.modelOf(source).stream())
            .toList();
    if (checks.findings.isEmpty()) {
      models.forEach(model -> SourceLimits.depthOf(model).ifPresent(checks.findings::add));
    }
    if (checks.findings.isEmpty()) {
      models.forEach(checks::link);
    }
    if (checks.findings.isEmpty()) {
      models.forEach(checks::findFlaws);
    }
    if (checks.findings.isEmpty()) {
      models.forEach(model -> checks.findings.addAll(Declarations.check(model)));
    }
    if (checks.findings.isEmpty()) {
      Recursion.find(models).ifPresent(checks.findings::add);
    }
    return List.copyOf(checks.findings);
  }

  private void visit(Resource resource, List<Resource> trail) {
    if (!reached.add(resource)) {
      return;
    }
    // After its first error the parser is guessing.
    Optional<Resource.Diagnostic> syntax =
        resource.getErrors().stream()
            .filter(error -> !(error instanceof XtextLinkingDiagnostic))
            .min(
                Comparator.comparingInt(Resource.Diagnostic::getLine)
                    .thenComparingInt(Resource.Diagnostic::getColumn));
    if (syntax.isPresent()) {
      report(Code.SYNTAX, resource, syntax.get());
      return;
    }
    trail.add(resource);
    Imports.modelOf(resource)
        .ifPresent(model -> model.getImports().forEach(line -> follow(line, trail)));
    trail.remove(resource);
  }

  private void follow(Import line, List<Resource> trail) {
    try {
      Resource imported = Imports.resolve(line);
      if (trail.contains(imported)) {
        String cycle =
            Stream.concat(trail.stream().skip(trail.indexOf(imported)), Stream.of(imported))
                .map(source -> URI.decode(source.getURI().lastSegment()))
                .collect(Collectors.joining(" → "));
        findings.add(
            Finding.of(Code.IMPORT_CYCLE, Place.of(line), "files import each other: " + cycle));
      }
      visit(imported, trail);
    } catch (IOException unreadable) {
      String message =
          line.getLibrary() != null
              ? "the standard library has no module '"
                  + line.getLibrary()
                  + "'; a file is imported by its path in double quotes"
              : line.getPath() == null
                  ? "the import names neither a module nor a file"
                  : "cannot import \"" + line.getPath() + "\": " + Sources.reason(unreadable);
      findings.add(Finding.of(Code.IMPORT_NOT_FOUND, Place.of(line), message));
    }
  }

  private void link(Model model) {
    Resource resource = model.eResource();
    Iterator<EObject> elements = model.eAllContents();
    while (elements.hasNext() && resource.getErrors().size() < MOST_UNKNOWN_NAMES) {
      // Reading a reference links it.
      List.copyOf(elements.next().eCrossReferences());
    }
    resource.getErrors().forEach(error -> report(Code.UNKNOWN_NAME, resource, error));
    if (!(resource instanceof XtextResource)) {
      EcoreUtil.UnresolvedProxyCrossReferencer.find(resource)
          .forEach(
              (proxy, uses) ->
                  findings.add(
                      Finding.of(
                          Code.UNKNOWN_NAME,
                          Place.of(uses.iterator().next().getEObject()),
                          "nothing is declared at " + EcoreUtil.getURI(proxy))));
    }
  }

  private void findFlaws(Model model) {
    findEach(model, element -> Flaw.of(element).map(Flaw::words));
    if (findings.isEmpty()) {
      findEach(model, new Misplaced(model)::faultOf);
    }
  }

  private void findEach(Model model, java.util.function.Function<EObject, Optional<String>> fault) {
    for (EObject element : EcoreUtil2.eAllContentsAsList(model)) {
      fault
          .apply(element)
          .map(
              words ->
                  Finding.of(
                      Code.SYNTAX,
                      Place.of(element),
                      "the " + element.eClass().getName() + " " + words))
          .ifPresent(findings::add);
    }
  }

  private void report(Code code, Resource resource, Resource.Diagnostic error) {
    int length = error instanceof AbstractDiagnostic ranged ? ranged.getLength() : 0;
    Place place =
        new Place(
            resource.getURI(),
            Math.max(1, error.getLine()),
            Math.max(1, error.getColumn()),
            length);
    if (error instanceof AbstractDiagnostic detailed
        && detailed.getData() != null
        && detailed.getData().length == 3) {
      int[] token = Arrays.stream(detailed.getData()).mapToInt(Integer::parseInt).toArray();
      place = new Place(resource.getURI(), token[0], token[1], token[2]);
    }
    findings.add(Finding.of(code, place, error.getMessage()));
  }
}
