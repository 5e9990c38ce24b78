package org.backporch.language;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.backporch.model.PorchPackage;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.InternalEObject;

/** What the grammar would have ruled out, in a model that was read from XMI or edited in memory. */
public record Flaw(EStructuralFeature feature, String words) {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][+-]?\\d+)?");
  private static final Map<EStructuralFeature, Pattern> FORMS =
      Map.of(
          PorchPackage.Literals.DECLARATION__NAME,
          Pattern.compile("[\\w\\u00B5\\u00C0-\\u052F]+"),
          PorchPackage.Literals.QUANTITY_LITERAL__DIGITS,
          NUMBER,
          PorchPackage.Literals.QUANTITY_LITERAL__DIVISOR,
          NUMBER,
          PorchPackage.Literals.UNARY__OPERATOR,
          Pattern.compile("[-−+]|not"),
          PorchPackage.Literals.BINARY__OPERATOR,
          Pattern.compile("when|or|and|[=!<>]=|\\+-|[-−+*/×^±<>≠≤≥]"));

  public static Optional<Flaw> of(EObject element) {
    return element.eClass().getEAllStructuralFeatures().stream()
        .flatMap(
            feature -> wordsFor(element, feature).map(words -> new Flaw(feature, words)).stream())
        .findFirst();
  }

  private static Optional<String> wordsFor(EObject element, EStructuralFeature feature) {
    Pattern form = FORMS.get(feature);
    if (feature.isRequired() && !element.eIsSet(feature)) {
      return Optional.of("lacks its " + feature.getName());
    } else if (form != null
        && element.eGet(feature) instanceof String text
        && !form.matcher(text).matches()) {
      return Optional.of("has a malformed " + feature.getName());
    } else if (!(feature instanceof EReference link
        && !link.isMany()
        && element.eGet(link, false) instanceof InternalEObject target)) {
      return Optional.empty();
    } else if (target.eIsProxy()) {
      return Optional.of(
              "refers to " + target.eProxyURI() + ", which is in neither the library nor a file")
          .filter(any -> !isAddress(target.eProxyURI(), element));
    } else {
      return Optional.of("has a " + feature.getName() + " that is in no model")
          .filter(any -> target.eResource() == null);
    }
  }

  /** A model in a workspace or a jar may refer to others there. */
  private static boolean isAddress(URI target, EObject user) {
    return target.hasFragment()
        && (Sources.isLibrary(target)
            || target.isFile() && !target.hasAuthority()
            || !user.eResource().getURI().isFile());
  }
}
