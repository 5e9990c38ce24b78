package org.backporch.language.extension;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.model.PorchPackage;
import org.backporch.runtime.job.JobException;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EValidator;

/**
 * EMF keeps one validator for each package. This one runs the contributed validators, and then the
 * one whose place it took. Xtext's own composite would turn a crash into a logged diagnostic.
 */
public final class ComposedValidator implements EValidator {
  private static List<EValidator> contributed;

  private final Optional<EValidator> earlier;

  private ComposedValidator(Optional<EValidator> earlier) {
    this.earlier = earlier;
  }

  /** Installing again does no harm, and keeps what others have registered since. */
  public static synchronized void install() {
    if (contributed == null) {
      contributed =
          Extensions.of(ValidatorProvider.class, ValidatorProvider.POINT).stream()
              .map(provider -> Extensions.ask(provider, provider::validator))
              .toList();
    }
    EValidator present = Registry.INSTANCE.getEValidator(PorchPackage.eINSTANCE);
    if (!(present instanceof ComposedValidator)) {
      Registry.INSTANCE.put(
          PorchPackage.eINSTANCE, new ComposedValidator(Optional.ofNullable(present)));
    }
  }

  /** Whether more than one validator would run. It does not start the language. */
  public static boolean hasSeveral() {
    return Extensions.of(ValidatorProvider.class, ValidatorProvider.POINT).size() > 1
        || List.copyOf(Registry.INSTANCE.keySet()).stream()
            .filter(metamodel -> PorchPackage.eNS_URI.equals(metamodel.getNsURI()))
            .map(Registry.INSTANCE::getEValidator)
            .anyMatch(
                present -> !(present instanceof ComposedValidator own) || own.earlier.isPresent());
  }

  @Override
  public boolean validate(
      EObject object, DiagnosticChain diagnostics, Map<Object, Object> context) {
    return validate(object.eClass(), object, diagnostics, context);
  }

  @Override
  public boolean validate(
      EClass type, EObject object, DiagnosticChain diagnostics, Map<Object, Object> context) {
    Map<Object, Object> shared = context == null ? new HashMap<>() : context;
    // Another tool may have wrapped an older one of these, which must not run the same again.
    boolean outermost = shared.putIfAbsent(ComposedValidator.class, this) == null;
    try {
      boolean valid = true;
      for (EValidator each : outermost ? contributed : List.<EValidator>of()) {
        valid &= ask(each, type, object, diagnostics, shared);
      }
      return valid
          & earlier.map(other -> ask(other, type, object, diagnostics, shared)).orElse(true);
    } finally {
      shared.remove(ComposedValidator.class, this);
    }
  }

  @Override
  public boolean validate(
      EDataType type, Object value, DiagnosticChain diagnostics, Map<Object, Object> context) {
    return earlier.map(other -> other.validate(type, value, diagnostics, context)).orElse(true);
  }

  /** An extension that fails on one element spoils no other result. */
  private static boolean ask(
      EValidator validator,
      EClass type,
      EObject object,
      DiagnosticChain diagnostics,
      Map<Object, Object> context) {
    try {
      return Extensions.ask(
          validator, () -> validator.validate(type, object, diagnostics, context));
    } catch (JobException failed) {
      if (diagnostics == null || Extensions.isOurs(validator)) {
        throw failed;
      }
      diagnostics.add(
          new BasicDiagnostic(
              Diagnostic.ERROR,
              validator.getClass().getName(),
              0,
              failed.getMessage(),
              new Object[] {object}));
      return false;
    }
  }
}
