package org.backporch.checks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * The wanted carrier is a lock frequency, the only one that the crystal can reach, and the loop
 * holds the crystal there (ES 350150).
 */
final class LineLockRule implements Rule {
  private static final int MOST_FREE_VALUES = 4;

  /** The circuit with some free values held steady, and words for a message that say which. */
  private record Corner(Abstraction circuit, String values) {}

  @Override
  public Judgement judge(Subject subject) {
    if (!(subject.node("crystal").element() instanceof Element.Phase)) {
      throw new NotAnalysable("'crystal' must be a carrier");
    }
    List<Corner> corners = corners(subject);
    for (Corner corner : corners) {
      LockInquiry inquiry = new LockInquiry(subject, corner.circuit);
      Optional<Problem> fault = inquiry.fault().map(problem -> reworded(problem, corner));
      if (fault.isPresent()) {
        inquiry.margins().forEach(subject::note);
        return subject.judgement(Evidence.refuted(LockInquiry.METHOD), List.of(fault.get()));
      }
    }
    LockInquiry inquiry = new LockInquiry(subject, subject.abstraction());
    Optional<Problem> fault = inquiry.fault();
    inquiry.margins().forEach(subject::note);
    if (fault.isEmpty()) {
      requireSteady(subject);
      return subject.judgement(inquiry.evidence(), List.of());
    } else if (!corners.isEmpty()
        && fault.get().finding().code().equals(Code.PULL_RANGE.toString())) {
      // Taken together, the ranges can reach further than any one circuit within them.
      throw new NotAnalysable("over all free values together, " + fault.get().finding().message());
    }
    return subject.judgement(Evidence.refuted(LockInquiry.METHOD), List.of(fault.get()));
  }

  private static List<Integer> behind(Subject subject) {
    return subject
        .graph()
        .cone(List.of(subject.node("crystal").id(), subject.node("reference").id()));
  }

  /** The analysis holds noise, scenes and assumed ranges still, which can show a fault at most. */
  private static void requireSteady(Subject subject) {
    for (int id : behind(subject)) {
      Node node = subject.timed().node(id);
      if (node.element().getClass() != subject.graph().node(id).element().getClass()) {
        throw new NotAnalysable(
            "it depends on noise or another signal that may move at any time, at "
                + node.origin().place());
      }
    }
  }

  /** Each uncertain value at both bounds, and each logic input at both levels. */
  private static List<Corner> corners(Subject subject) {
    List<Node> free =
        behind(subject).stream()
            .map(subject.graph()::node)
            .filter(node -> !boundsOf(node).isEmpty())
            .limit(MOST_FREE_VALUES)
            .toList();
    List<Corner> corners = List.of(new Corner(subject.abstraction(), ""));
    for (Node node : free) {
      List<Corner> more = new ArrayList<>();
      for (Corner corner : corners) {
        for (Quantity value : boundsOf(node)) {
          String words = corner.values + (corner.values.isEmpty() ? "with " : " and ");
          more.add(new Corner(corner.circuit.pinned(node, value), words + text(node, value)));
        }
      }
      corners = more;
    }
    return free.isEmpty() ? List.of() : corners;
  }

  private static List<Quantity> boundsOf(Node node) {
    if (node.element() instanceof Element.Uncertain range) {
      return List.of(range.low(), range.high());
    }
    return node.element() instanceof Element.Port && node.type().is(ChannelType.Kind.LOGIC)
        ? List.of(Quantity.ZERO, Quantity.ONE)
        : List.of();
  }

  private static String text(Node node, Quantity value) {
    return (node.name().isEmpty() ? "anyBetween" : node.label())
        + " at "
        + (node.type().is(ChannelType.Kind.LOGIC) ? !value.isZero() : value);
  }

  private static Problem reworded(Problem problem, Corner corner) {
    return new Problem(
        problem.finding().withMessage(corner.values + ", " + problem.finding().message()),
        problem.origin());
  }
}
