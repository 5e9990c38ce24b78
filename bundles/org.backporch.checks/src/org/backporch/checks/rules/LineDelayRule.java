package org.backporch.checks.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.circuit.design.Delay;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** The delays wired between two channels add up to one line. */
final class LineDelayRule implements Rule {
  /** A channel as some source, delayed. */
  private record Delayed(int source, Quantity time) {}

  @Override
  public List<Problem> check(Subject subject) {
    Delayed direct = trace(subject.wired(), subject.claim().argument("direct"));
    Delayed delayed = trace(subject.wired(), subject.claim().argument("delayed"));
    if (direct.source != delayed.source) {
      throw new NotAnalysable(
          "'direct' and 'delayed' must come from one channel through delays alone");
    }
    Quantity difference = delayed.time.minus(direct.time);
    Quantity line = subject.scanning().line();
    Quantity tolerance = subject.constant("tolerance");
    subject.note(Margin.near("the memory's delay", difference, line, tolerance));
    return difference.minus(line).abs().compareTo(tolerance) <= 0
        ? List.of()
        : List.of(
            subject
                .problem(
                    Code.DELAY_NOT_ONE_LINE,
                    "the memory delays by "
                        + difference
                        + ", but a line is "
                        + line
                        + " ± "
                        + tolerance)
                .withValues(difference, line));
  }

  private static Delayed trace(Graph graph, int channel) {
    Node node = graph.node(channel);
    Quantity time = Quantity.ZERO.as(Dimension.TIME);
    Set<Integer> seen = new HashSet<>();
    while (node.element() instanceof Delay delay && seen.add(node.id())) {
      time = time.plus(delay.time());
      node = graph.input(node, 0);
    }
    return new Delayed(node.id(), time);
  }
}
