package org.backporch.checks;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.PorchStandaloneSetup;
import org.backporch.language.SourceChecks;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Typing;
import org.backporch.model.Model;
import org.backporch.model.PorchPackage;
import org.backporch.model.SystemBlock;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EValidator;
import org.eclipse.xtext.EcoreUtil2;

/** Runs every check when EMF's {@link Diagnostician} reaches a model. It only forwards. */
public final class PorchValidator implements EValidator {
  /**
   * The source of this validator's diagnostics. Their data are the model and the {@link Finding}.
   */
  public static final String SOURCE = "org.backporch";

  /** Makes {@link Diagnostician} use this validator. Registering again does no harm. */
  public static void register() {
    PorchStandaloneSetup.injector();
    EValidator.Registry.INSTANCE.put(PorchPackage.eINSTANCE, new PorchValidator());
  }

  /**
   * The context may hold {@link Settings} under its class, and gains a verdict under each system.
   */
  @Override
  public boolean validate(
      EObject object, DiagnosticChain diagnostics, Map<Object, Object> context) {
    if (!(object instanceof Model model)) {
      return true;
    }
    Map<Object, Object> shared = context == null ? new HashMap<>() : context;
    Set<Finding> findings = new LinkedHashSet<>(SourceChecks.of(model.eResource()));
    if (findings.isEmpty()) {
      for (SystemBlock system : EcoreUtil2.typeSelect(model.getStatements(), SystemBlock.class)) {
        Verdict verdict =
            Verdict.on(system, (Settings) shared.getOrDefault(Settings.class, Settings.NONE));
        shared.put(system, verdict);
        findings.addAll(verdict.findings());
      }
      findings.addAll(UnusedDefinitions.check(model, findings));
      findings.addAll(AmbiguousTolerances.check(model));
    }
    if (diagnostics != null) {
      findings.stream()
          .map(finding -> Typing.explained(finding, model.eResource().getResourceSet()))
          .forEach(
              finding ->
                  diagnostics.add(
                      new BasicDiagnostic(
                          severityOf(finding),
                          SOURCE,
                          0,
                          finding.message(),
                          new Object[] {model, finding})));
    }
    return findings.stream().noneMatch(Finding::isError);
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

  private static int severityOf(Finding finding) {
    return switch (finding.severity()) {
      case ERROR -> Diagnostic.ERROR;
      case WARNING -> Diagnostic.WARNING;
      case INFO -> Diagnostic.INFO;
    };
  }
}
