package org.backporch.checks.rules;

import java.util.Arrays;
import java.util.List;
import org.backporch.checks.analysis.Recording;
import org.backporch.checks.analysis.Span;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * The transmit switch changes once a line, from each control period to the blanking that holds the
 * next.
 */
final class AlternationRule implements Rule {
  @Override
  public List<Problem> check(Subject subject) {
    Node control = subject.graph().input(subject.selector("selector"), 0);
    Node period = subject.node("period");
    Node blanking = subject.node("fieldBlanking");
    Recording recording =
        new Recording(
            subject.abstraction(),
            subject.scanning(),
            period,
            control,
            subject.node("line"),
            blanking);
    List<Span> periods = recording.spans(period);
    List<Span> lines = recording.spans(subject.node("line"));
    long[] changes = recording.changes(control);
    for (int index = 0; index + 1 < periods.size(); index++) {
      Span next = periods.get(index + 1);
      Span unbroken =
          new Span(
              periods.get(index).start() + 1,
              next.nearest(recording.spans(blanking)).orElse(next).start());
      for (int line = 0; line + 1 < lines.size(); line++) {
        long start = lines.get(line).start();
        int count = before(changes, lines.get(line + 1).start()) - before(changes, start);
        if (unbroken.holds(start) && count != 1) {
          return List.of(
              subject
                  .problem(
                      Code.SWITCH_ALTERNATION,
                      "the transmit switch changes "
                          + count
                          + " times on line "
                          + subject.lineAt(start)
                          + "; it must change once on every line from a control period to the field"
                          + " blanking before the next")
                  .withValues(Quantity.of(count), Quantity.ONE));
        }
      }
    }
    return List.of();
  }

  private static int before(long[] changes, long sample) {
    int found = Arrays.binarySearch(changes, sample);
    return found >= 0 ? found : -found - 1;
  }
}
