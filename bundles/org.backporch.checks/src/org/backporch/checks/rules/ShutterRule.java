package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Shutter;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * The electrical shutter of ES 383758: locked to the line, 120° on in each field, and open for the
 * right share.
 */
final class ShutterRule implements Rule {
  private static final int CYCLE = 3;

  @Override
  public List<Problem> check(Subject subject) {
    Shutter shutter =
        new Shutter(
            subject.abstraction(), subject.scanning(), subject.node("beam"), subject.node("wheel"));
    Quantity cycles = shutter.frequency().over(subject.scanning().lineRate());
    if (!cycles.isWhole()) {
      return List.of(
          subject
              .problem(
                  Code.SHUTTER_LINE_LOCK,
                  "the shutter runs at "
                      + cycles
                      + " fH; it must be a whole multiple, or its pattern slides from line to line")
              .withValues(cycles, cycles.floor()));
    }
    double tolerance = subject.constant("tolerance").toDouble();
    return Stream.of(
            step(subject, shutter, tolerance),
            duty(subject, shutter, tolerance),
            coverage(subject, shutter))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Problem> step(Subject subject, Shutter shutter, double tolerance) {
    Quantity wanted = Quantity.ONE.over(Quantity.of(CYCLE)).as(Dimension.ANGLE);
    subject.note(
        Margin.near(
            "the phase step",
            Quantity.near(shutter.step(0), Dimension.ANGLE),
            wanted,
            wanted.times(subject.constant("tolerance"))));
    return IntStream.range(0, Shutter.FIELDS - 1)
        .filter(field -> Math.abs(shutter.step(field) * CYCLE - 1) > tolerance)
        .boxed()
        .findFirst()
        .map(
            field -> {
              Quantity found = Quantity.near(shutter.step(field), Dimension.ANGLE);
              return subject
                  .problem(
                      Code.SHUTTER_PHASE_STEP,
                      "the shutter's phase advances "
                          + Subject.text(found)
                          + " from field "
                          + (field + 1)
                          + " to the next, but must advance 120° ± "
                          + Subject.text(Quantity.near(100 * tolerance, Dimension.NUMBER))
                          + " %")
                  .withValues(found, wanted);
            });
  }

  private static Optional<Problem> duty(Subject subject, Shutter shutter, double tolerance) {
    long colours = shutter.colourCount();
    if (colours != 2 && colours != CYCLE) {
      throw new NotAnalysable("the wheel must show two or three colours, but shows " + colours);
    }
    Quantity wanted =
        colours == CYCLE
            ? Quantity.ONE.over(Quantity.of(2))
            : Quantity.of(2).over(Quantity.of(CYCLE));
    subject.note(
        Margin.near(
            "the duty",
            Quantity.near(shutter.duty(0), Dimension.NUMBER),
            wanted,
            wanted.times(subject.constant("tolerance"))));
    return IntStream.range(0, Shutter.FIELDS)
        .mapToObj(field -> Quantity.near(shutter.duty(field), Dimension.NUMBER))
        .filter(duty -> Math.abs(duty.over(wanted).toDouble() - 1) > tolerance)
        .findFirst()
        .map(
            duty ->
                subject
                    .problem(
                        Code.SHUTTER_DUTY,
                        "the beam is on for "
                            + Subject.text(duty)
                            + " of the time, but with "
                            + colours
                            + " colours it must be on for "
                            + Subject.text(wanted))
                    .withValues(duty, wanted));
  }

  private static Optional<Problem> coverage(Subject subject, Shutter shutter) {
    double unread =
        IntStream.rangeClosed(0, Shutter.FIELDS - CYCLE)
            .mapToDouble(first -> shutter.unread(first, CYCLE))
            .max()
            .orElseThrow();
    return Optional.of(Quantity.near(unread, Dimension.NUMBER))
        .filter(share -> !share.isZero())
        .map(
            share ->
                subject
                    .problem(
                        Code.CELL_UNREAD,
                        share.times(Quantity.of(100)).toString(3)
                            + " % of the target's cells are not read within three fields, and keep"
                            + " gathering charge")
                    .withValues(share, Quantity.ZERO));
  }
}
