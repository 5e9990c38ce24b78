package org.backporch.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.model.Callable;
import org.backporch.model.Declaration;
import org.backporch.model.DelayLine;
import org.backporch.model.Model;
import org.backporch.model.Type;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.IFragmentProvider;

/**
 * Addresses a declaration by its names, such as {@code Timing()/midLine}. Stored XMI then still
 * finds it after the file or the library has been rearranged.
 */
public class NamedFragments implements IFragmentProvider {
  @Override
  public String getFragment(EObject element, Fallback fallback) {
    List<String> steps = new ArrayList<>();
    for (EObject at = element;
        !(at instanceof Model);
        at = at.eContainer() instanceof DelayLine line ? line.eContainer() : at.eContainer()) {
      if (!(at instanceof Declaration declaration) || declaration.getName() == null) {
        return fallback.getFragment(element);
      }
      steps.add(0, stepOf(declaration));
    }
    return steps.isEmpty() ? fallback.getFragment(element) : String.join("/", steps);
  }

  private static String stepOf(Declaration declaration) {
    if (declaration instanceof Callable) {
      return declaration.getName() + "()";
    }
    return declaration.getName() + (declaration instanceof Type ? ":" : "");
  }

  @Override
  public EObject getEObject(Resource resource, String fragment, Fallback fallback) {
    if (fragment.startsWith("/") || fragment.startsWith("|")) {
      return fallback.getEObject(fragment);
    }
    Optional<? extends EObject> at = Imports.modelOf(resource);
    for (String step : URI.decode(fragment).split("/")) {
      at =
          at.flatMap(
              container ->
                  Namespace.declarations(container).stream()
                      .filter(declaration -> stepOf(declaration).equals(step))
                      .findFirst());
    }
    return at.orElse(null);
  }
}
