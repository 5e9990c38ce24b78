package org.backporch.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.Call;
import org.backporch.model.Callable;
import org.backporch.model.Declaration;
import org.backporch.model.Model;
import org.backporch.model.Raster;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Finds a block, function or raster that contains itself, and so has no finite circuit. */
final class Recursion {
  private final Set<Declaration> cleared = new HashSet<>();
  private final List<Declaration> trail = new ArrayList<>();

  private Recursion() {}

  static Optional<Finding> find(List<Model> models) {
    Recursion search = new Recursion();
    return models.stream()
        .flatMap(model -> EcoreUtil2.getAllContentsOfType(model, Declaration.class).stream())
        .filter(declaration -> declaration instanceof Callable || declaration instanceof Raster)
        .flatMap(declaration -> search.enter(declaration, declaration).stream())
        .findFirst();
  }

  private Optional<Finding> enter(Declaration definition, EObject use) {
    if (trail.contains(definition)) {
      String cycle =
          Stream.concat(trail.stream().skip(trail.indexOf(definition)), Stream.of(definition))
              .map(Declaration::getName)
              .collect(Collectors.joining(" → "));
      return Optional.of(
          Finding.of(
              Code.RECURSIVE_BLOCK,
              Place.of(use),
              definition.getName() + " contains itself: " + cycle));
    }
    if (Sources.isLibrary(definition.eResource().getURI()) || !cleared.add(definition)) {
      return Optional.empty();
    }
    trail.add(definition);
    Optional<Finding> found =
        definition instanceof Raster raster
            ? Optional.ofNullable(raster.getBase()).flatMap(base -> enter(base, raster))
            : EcoreUtil2.getAllContentsOfType(definition, Call.class).stream()
                .filter(call -> EcoreUtil2.getContainerOfType(call, Callable.class) == definition)
                .flatMap(call -> enter(call.getCallee(), call).stream())
                .findFirst();
    trail.remove(definition);
    return found;
  }
}
