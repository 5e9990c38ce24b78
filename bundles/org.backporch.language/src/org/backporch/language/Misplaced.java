package org.backporch.language;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.model.Argument;
import org.backporch.model.Block;
import org.backporch.model.Call;
import org.backporch.model.Constant;
import org.backporch.model.Declaration;
import org.backporch.model.Import;
import org.backporch.model.Injection;
import org.backporch.model.Measure;
import org.backporch.model.Model;
import org.backporch.model.Primitive;
import org.backporch.model.QuantityType;
import org.backporch.model.Raster;
import org.backporch.model.Reference;
import org.backporch.model.Rule;
import org.backporch.model.Scenario;
import org.backporch.model.Signature;
import org.backporch.model.Statement;
import org.backporch.model.SystemBlock;
import org.backporch.model.Tap;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Finds what an edit in memory has put where no text could have it. */
final class Misplaced {
  private static final List<Class<?>> IN_FILES =
      List.of(Block.class, Signature.class, Raster.class, QuantityType.class, Constant.class);
  private static final List<Class<?>> ONLY_IN_FILES =
      List.of(
          SystemBlock.class,
          Primitive.class,
          Rule.class,
          Measure.class,
          Raster.class,
          QuantityType.class);

  private final Model model;
  private final Set<String> modules;

  Misplaced(Model model) {
    this.model = model;
    modules =
        Stream.concat(
                Stream.of("standard.core"),
                model.getImports().stream().map(Import::getLibrary).filter(Objects::nonNull))
            .map(name -> Sources.libraryModule(name).toString())
            .collect(Collectors.toSet());
  }

  /** What is wrong, to follow the element's kind. The element must have no {@link Flaw}. */
  Optional<String> faultOf(EObject element) {
    if (element instanceof Statement && !fits(element, element.eContainer())) {
      return Optional.of("cannot stand in a " + element.eContainer().eClass().getName());
    }
    EObject target =
        element instanceof Reference name
            ? name.getTarget()
            : element instanceof Call call ? call.getCallee() : null;
    if (target instanceof Declaration named && !isVisible(named, element)) {
      return Optional.of("refers to '" + named.getName() + "', which cannot be seen from there");
    } else if (element instanceof Argument argument
        && argument.getPort() != null
        && argument.eContainer() instanceof Call call
        && call.getCallee() != null
        && argument.getPort().eContainer() != call.getCallee()) {
      return Optional.of(
          "names '"
              + argument.getPort().getName()
              + "', which "
              + call.getCallee().getName()
              + " does not take");
    }
    return Optional.empty();
  }

  private static boolean fits(EObject statement, EObject holder) {
    if (holder instanceof Model) {
      return IN_FILES.stream().anyMatch(kind -> kind.isInstance(statement));
    } else if (statement instanceof Scenario) {
      return holder instanceof SystemBlock;
    }
    return statement instanceof Injection
        ? holder instanceof Scenario
        : ONLY_IN_FILES.stream().noneMatch(kind -> kind.isInstance(statement));
  }

  /** A file may be loaded under more than one address, so any import of a file will do for one. */
  private boolean isVisible(Declaration target, EObject user) {
    EObject holder = target instanceof Tap ? target.eContainer().eContainer() : target.eContainer();
    if (EcoreUtil.isAncestor(holder, user) || !(holder instanceof Model)) {
      return EcoreUtil.isAncestor(holder, user);
    }
    return Sources.isLibrary(holder.eResource().getURI())
        ? modules.contains(holder.eResource().getURI().toString())
        : model.getImports().stream().anyMatch(line -> line.getPath() != null);
  }
}
