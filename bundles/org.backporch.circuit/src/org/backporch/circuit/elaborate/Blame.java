package org.backporch.circuit.elaborate;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.backporch.circuit.Problem;
import org.backporch.language.Sources;
import org.backporch.language.finding.Place;
import org.backporch.model.Argument;
import org.backporch.model.Call;
import org.backporch.model.Reference;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Finds which of the user's arguments a bad value came from, through the library's own calls too.
 * The message still points at the call, and EMF's diagnostic goes to the argument.
 */
final class Blame {
  private final Set<Instance.Bound> seen = new HashSet<>();
  private final Set<EObject> arguments = new HashSet<>();

  private Blame() {}

  /** The same fault, put down to the argument that gave this value. */
  static Fault on(Optional<Instance.Bound> value, Fault fault) {
    Blame blame = new Blame();
    value.ifPresent(blame::follow);
    return fault.problem().flatMap(blame::moved).map(Fault::of).orElse(fault);
  }

  private void follow(Instance.Bound value) {
    EObject written = value.expression();
    if (written.eResource() == null || !seen.add(value)) {
      return;
    } else if (!Sources.isLibrary(written.eResource().getURI())) {
      arguments.add(written.eContainer());
      return;
    }
    for (Reference use : EcoreUtil2.eAllOfType(written, Reference.class)) {
      if (use.getTarget() instanceof Variable variable) {
        value.scope().ownerOf(variable).definitionOf(variable).ifPresent(this::follow);
      }
    }
  }

  /** A value that is made of several arguments is left on the call. */
  private Optional<Problem> moved(Problem problem) {
    Place place = problem.finding().place();
    Optional<EObject> call = place.element().filter(Call.class::isInstance);
    return arguments.stream()
        .filter(only -> arguments.size() == 1 && only instanceof Argument)
        .filter(only -> call.equals(Optional.of(only.eContainer())))
        .findFirst()
        .map(
            only ->
                new Place(
                    place.source(),
                    place.line(),
                    place.column(),
                    place.length(),
                    Optional.of(only)))
        .map(at -> new Problem(problem.finding().withPlace(at), problem.origin()));
  }
}
