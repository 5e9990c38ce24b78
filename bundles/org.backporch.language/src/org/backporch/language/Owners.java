package org.backporch.language;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.model.Block;
import org.backporch.model.Call;
import org.backporch.model.Conditional;
import org.backporch.model.CurrentRaster;
import org.backporch.model.Declaration;
import org.backporch.model.Expression;
import org.backporch.model.Function;
import org.backporch.model.MemberAccess;
import org.backporch.model.Parenthesized;
import org.backporch.model.PorchPackage;
import org.backporch.model.Raster;
import org.backporch.model.Reference;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Finds, without evaluating anything, the block whose members follow a dot. */
public final class Owners {
  private final Set<EObject> visited = new HashSet<>();

  private Owners() {}

  static Optional<Block> blockOf(Expression owner) {
    return new Owners().follow(owner);
  }

  /** Whether it is a raster, or stands for one. */
  public static boolean isRaster(Declaration named) {
    return new Owners().follow(named).equals(Optional.of(Imports.rasterFigures(named)));
  }

  private Optional<Block> follow(EObject element) {
    if (element == null || element.eIsProxy() || !visited.add(element)) {
      return Optional.empty();
    }
    Optional<Block> block = step(element);
    visited.remove(element);
    return block;
  }

  private Optional<Block> step(EObject element) {
    if (element instanceof Block block) {
      return Optional.of(block);
    } else if (element instanceof CurrentRaster || element instanceof Raster) {
      return Optional.of(Imports.rasterFigures(element));
    } else if (element instanceof Variable variable) {
      return follow(variable.getType()).or(() -> follow(variable.getValue()));
    } else if (element instanceof Function function) {
      return follow(function.getBody());
    } else if (element instanceof Reference reference) {
      return follow(reference.getTarget());
    } else if (element instanceof Call call) {
      return follow(call.getCallee());
    } else if (element instanceof Parenthesized parenthesized) {
      return follow(parenthesized.getInner());
    } else if (element instanceof Conditional conditional) {
      return follow(conditional.getWhenTrue());
    } else if (element instanceof MemberAccess access) {
      // By spelling: resolving the link could come back to the one being resolved.
      return follow(access.getOwner())
          .flatMap(block -> follow(Namespace.VALUES.declaredIn(block).get(spelling(access))));
    }
    return Optional.empty();
  }

  private static String spelling(MemberAccess access) {
    return NodeModelUtils.findNodesForFeature(access, PorchPackage.Literals.MEMBER_ACCESS__MEMBER)
        .stream()
        .map(NodeModelUtils::getTokenText)
        .collect(Collectors.joining());
  }
}
