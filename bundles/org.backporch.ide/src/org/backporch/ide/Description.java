package org.backporch.ide;

import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.checks.Verdict;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Constants;
import org.backporch.language.Namespace;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Callable;
import org.backporch.model.Declaration;
import org.backporch.model.Tap;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/**
 * What a hover shows: a declaration, its documentation, and its value or type in the checked
 * system.
 */
public record Description(String heading, Optional<String> evaluated, String documentation) {

  public static Optional<Description> at(Document document, int offset) {
    return Navigation.declarationAt(document, offset)
        .map(
            declaration ->
                new Description(
                    heading(declaration),
                    evaluated(declaration, document),
                    documentation(declaration)));
  }

  /** A block is shown as it is called. Anything else is shown as far as its first line goes. */
  public static String heading(Declaration declaration) {
    if (declaration instanceof Callable callable) {
      return callable.getName()
          + Namespace.ports(callable).stream()
              .map(
                  port ->
                      port.getName()
                          + (port.getType() == null || port.getType().eIsProxy()
                              ? ""
                              : " : " + port.getType().getName()))
              .collect(Collectors.joining(", ", "(", ")"));
    }
    INode node = NodeModelUtils.getNode(declaration);
    return node.getRootNode()
        .getText()
        .substring(node.getOffset(), node.getEndOffset())
        .lines()
        .findFirst()
        .orElse("")
        .strip();
  }

  /** The doc comment as one paragraph; empty where there is none. */
  public static String documentation(Declaration declaration) {
    String comment = "";
    for (ILeafNode leaf : NodeModelUtils.getNode(declaration).getLeafNodes()) {
      if (!leaf.isHidden()) {
        break;
      }
      comment = leaf.getText().startsWith("/**") ? leaf.getText() : comment;
    }
    return comment.replaceAll("^/\\*\\*|\\*/$", "").replaceAll("\\s*\\R\\s*\\*?\\s*", " ").strip();
  }

  private static Optional<String> evaluated(Declaration declaration, Document document) {
    Verdict verdict =
        document
            .checked()
            .systems()
            .get(
                declaration instanceof Tap
                    ? declaration.eContainer().eContainer()
                    : declaration.eContainer());
    if (verdict == null || verdict.circuit().isEmpty()) {
      return Optional.empty();
    }
    Circuit circuit = verdict.circuit().get();
    return Optional.ofNullable(circuit.channels().get(declaration.getName()))
        .map(circuit.graph()::node)
        .map(
            node ->
                Constants.valueOf(circuit.graph(), node)
                    .filter(any -> node.type().is(ChannelType.Kind.ANALOGUE))
                    .map(Quantity::toString)
                    .orElse(node.type().toString()))
        .or(
            () ->
                Optional.ofNullable(verdict.constants().get(declaration.getName()))
                    .map(Quantity::toString));
  }
}
