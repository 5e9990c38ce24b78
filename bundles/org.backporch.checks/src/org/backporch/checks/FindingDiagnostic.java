package org.backporch.checks;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.finding.Severity;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EObjectValidator;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.FeatureBasedDiagnostic;
import org.eclipse.xtext.validation.ValidationMessageAcceptor;

/** A finding as EMF and Xtext expect it. Its data are the element, the finding and the feature. */
final class FindingDiagnostic extends FeatureBasedDiagnostic {
  private final Finding finding;

  FindingDiagnostic(Finding finding, Culprit culprit) {
    super(
        switch (finding.severity()) {
          case ERROR -> Diagnostic.ERROR;
          case WARNING -> Diagnostic.WARNING;
          case INFO -> Diagnostic.INFO;
        },
        finding.message(),
        culprit.element(),
        culprit.feature(),
        ValidationMessageAcceptor.INSIGNIFICANT_INDEX,
        CheckType.NORMAL,
        finding.code());
    this.finding = finding;
  }

  @Override
  public String getSource() {
    return PorchValidator.SOURCE;
  }

  @Override
  public List<?> getData() {
    return List.of(getSourceEObject(), finding, getFeature());
  }

  /** The finding in one of ours, or one made from another validator's. */
  static Optional<Finding> findingOf(Diagnostic diagnostic, EObject root) {
    if (diagnostic instanceof FindingDiagnostic ours) {
      return Optional.of(ours.finding);
    } else if (diagnostic.getSeverity() == Diagnostic.OK
        || EObjectValidator.DIAGNOSTIC_SOURCE.equals(diagnostic.getSource())) {
      // EMF's basic checks only repeat the source checks.
      return Optional.empty();
    }
    EObject element =
        Stream.ofNullable(diagnostic.getData())
            .flatMap(List::stream)
            .filter(EObject.class::isInstance)
            .map(EObject.class::cast)
            .filter(named -> named.eResource() != null && !(named instanceof EStructuralFeature))
            .findFirst()
            .orElse(root);
    Severity severity =
        switch (diagnostic.getSeverity()) {
          case Diagnostic.INFO -> Severity.INFO;
          case Diagnostic.WARNING -> Severity.WARNING;
          default -> Severity.ERROR;
        };
    return Optional.of(
        Finding.of(Code.OTHER_VALIDATOR, Place.of(element), wordsOf(diagnostic))
            .withSeverity(severity));
  }

  private static String wordsOf(Diagnostic diagnostic) {
    return diagnostic.getMessage()
        + diagnostic.getChildren().stream()
            .map(child -> "; " + wordsOf(child))
            .collect(Collectors.joining());
  }
}
