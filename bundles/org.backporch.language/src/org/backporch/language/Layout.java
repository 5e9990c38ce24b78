package org.backporch.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.model.Call;
import org.backporch.model.Expectation;
import org.backporch.model.Expression;
import org.backporch.model.Measure;
import org.backporch.model.Parenthesized;
import org.backporch.model.QuantityLiteral;
import org.backporch.model.Requirement;
import org.backporch.model.Signature;
import org.backporch.model.Unary;
import org.backporch.model.Variable;
import org.backporch.model.Waiver;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;

/**
 * Formats a model. It changes only white space, and keeps the author's line breaks and comments.
 */
public final class Layout {
  private static final String INDENT = "  ";
  private static final Set<String> OPENERS = Set.of("(", "[", "{");
  private static final Set<String> CLOSERS = Set.of(")", "]", "}");
  private static final Set<String> HUG_LEFT = Set.of(")", "]", ",", ".", "°");
  private static final Set<String> HUG_RIGHT = Set.of("(", "[", ".");

  private final StringBuilder text = new StringBuilder();

  /** The depth of the line on which each open bracket stands. */
  private final Deque<Integer> open = new ArrayDeque<>();

  private int lineDepth;
  private ILeafNode previous;

  private Layout() {}

  /** Empty where the resource is not text that parses. */
  public static Optional<String> of(Resource resource) {
    if (!(resource instanceof XtextResource parsed) || parsed.getParseResult().hasSyntaxErrors()) {
      return Optional.empty();
    }
    List<ILeafNode> leaves = new ArrayList<>();
    parsed.getParseResult().getRootNode().getLeafNodes().forEach(leaves::add);
    Layout layout = new Layout();
    int breaks = 0;
    for (int index = 0; index < leaves.size(); index++) {
      ILeafNode leaf = leaves.get(index);
      if (!leaf.isHidden() || leaf.getText().startsWith("/")) {
        ILeafNode code =
            leaves.subList(index, leaves.size()).stream()
                .filter(next -> !next.isHidden())
                .findFirst()
                .orElse(leaf);
        layout.add(leaf, breaks, code);
        breaks = leaf.getText().startsWith("//") ? 1 : 0;
      } else {
        breaks += leaf.getText().split("\r\n|\r|\n", -1).length - 1;
      }
    }
    return Optional.of(layout.text.isEmpty() ? "" : layout.text + "\n");
  }

  /** A comment is indented like the code that follows it. */
  private void add(ILeafNode leaf, int breaks, ILeafNode code) {
    String token = leaf.getText();
    boolean closes = !leaf.isHidden() && CLOSERS.contains(token);
    if (previous != null && breaks > 0) {
      int inside = open.isEmpty() ? 0 : open.peek() + 1;
      lineDepth = closes ? open.element() : inside + (continues(code) ? 1 : 0);
      breakLine(breaks > 1 && !closes);
    } else if (previous != null && !hugs(leaf)) {
      text.append(' ');
    }
    text.append(leaf.isHidden() ? reindented(token) : token);
    if (closes) {
      open.pop();
    } else if (!leaf.isHidden() && OPENERS.contains(token)) {
      open.push(lineDepth);
    }
    previous = leaf;
  }

  private void breakLine(boolean blank) {
    text.append(blank && !OPENERS.contains(previous.getText()) ? "\n\n" : "\n")
        .append(INDENT.repeat(lineDepth));
  }

  private String reindented(String comment) {
    return comment
        .stripTrailing()
        .lines()
        .map(line -> line.stripTrailing().replaceFirst("^\\s+\\*", INDENT.repeat(lineDepth) + " *"))
        .collect(Collectors.joining("\n"));
  }

  /** Whether a token at the start of a line carries on a statement or an argument. */
  private static boolean continues(ILeafNode code) {
    if (code.isHidden() || CLOSERS.contains(code.getText())) {
      return false;
    }
    for (EObject at = NodeModelUtils.findActualSemanticObjectFor(code);
        at != null && NodeModelUtils.getNode(at).getOffset() == code.getOffset();
        at = at.eContainer()) {
      if (at.eContainingFeature() != null && at.eContainingFeature().isMany()
          || at instanceof Expression && at.eContainer() instanceof Parenthesized) {
        return false;
      }
    }
    return true;
  }

  private boolean hugs(ILeafNode leaf) {
    String before = previous.getText();
    String token = leaf.getText();
    if (leaf.isHidden() || previous.isHidden()) {
      return false;
    } else if (HUG_LEFT.contains(token)
        || HUG_RIGHT.contains(before)
        || before.equals("{") && token.equals("}")) {
      return true;
    }
    EObject owner = NodeModelUtils.findActualSemanticObjectFor(leaf);
    EObject ownerBefore = NodeModelUtils.findActualSemanticObjectFor(previous);
    return switch (token) {
      case "(" ->
          owner instanceof Call || owner instanceof Signature || isPrefix(ownerBefore, token);
      case ":" -> !(owner instanceof Variable || owner instanceof Measure);
      default ->
          isPrefix(ownerBefore, token) || isJoined(owner, token) || isJoined(ownerBefore, before);
    };
  }

  /** Two signs in a row keep their space, or they would read as one token. */
  private static boolean isPrefix(EObject ownerBefore, String token) {
    return ownerBefore instanceof Unary unary
        && !unary.getOperator().equals("not")
        && !List.of("-", "+").contains(token);
  }

  /** The slash of a fraction, and the hyphens of a finding code. */
  private static boolean isJoined(EObject owner, String token) {
    return token.equals("/") && owner instanceof QuantityLiteral
        || token.equals("-")
            && (owner instanceof Requirement
                || owner instanceof Waiver
                || owner instanceof Expectation);
  }
}
