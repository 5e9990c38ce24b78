package org.backporch.checks.rules;

import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.MemoryPaths;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** One line lies between two taps, and still does where a switch or a sum brings them together. */
final class LineDelayRule implements Rule {
  @Override
  public Judgement judge(Subject subject) {
    Graph graph = subject.wired();
    MemoryPaths paths =
        new MemoryPaths(
            graph,
            graph.node(subject.claim().argument("direct")),
            graph.node(subject.claim().argument("delayed")));
    Quantity line = subject.scanning().line();
    Quantity tolerance = subject.constant("tolerance");
    Optional<MemoryPaths.Meeting> wrong =
        paths.meetings().stream().filter(meeting -> !fits(meeting, line, tolerance)).findFirst();
    subject.note(
        Margin.near(
            "the memory's delay", wrong.orElse(paths.meetings().get(0)).delay(), line, tolerance));
    return subject.judgement(
        paths.isComplete()
            ? Evidence.proved("delays summed to the taps, and on to where they meet")
            : Evidence.tested("as far as the taps; not every path behind them can be followed"),
        wrong.map(meeting -> problem(subject, meeting, line, tolerance)).stream().toList());
  }

  /** A comb that also takes in the line between may reach back two lines. */
  private static boolean fits(MemoryPaths.Meeting meeting, Quantity line, Quantity tolerance) {
    Quantity error = meeting.delay().minus(line);
    return isWithin(error, tolerance)
        || meeting.isComb() && isWithin(error.minus(line), tolerance.plus(tolerance));
  }

  private static boolean isWithin(Quantity error, Quantity tolerance) {
    return tolerance.isAtLeast(error) && tolerance.isAtLeast(error.negated());
  }

  private static Problem problem(
      Subject subject, MemoryPaths.Meeting meeting, Quantity line, Quantity tolerance) {
    String found =
        meeting
            .place()
            .map(
                node ->
                    "where they meet, at "
                        + node.origin().place()
                        + ", the two signals lie "
                        + meeting.delay()
                        + " apart")
            .orElse("the memory delays by " + meeting.delay());
    return subject
        .problem(Code.DELAY_NOT_ONE_LINE, found + ", but a line is " + line + " ± " + tolerance)
        .withValues(meeting.delay(), line);
  }
}
