package org.backporch.checks.shutter;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** A camera's beam and wheel, field by field. */
public final class Shutter {
  /** Figures are given to a quarter of a degree. */
  private static final int STEPS = 1440;

  /** Measures reach this many fields, which is more than a round of the longest pattern. */
  private static final int MEASURED_FIELDS = 9;

  /** The beam may do anything from this many lines before the wheel moves. */
  private static final int BLANKED_BEFORE = 3;

  /** And until this many after, which the shortest field blanking covers. */
  private static final int BLANKED_AFTER = 17;

  /** Or this many, where field blanking turns the beam off. */
  private static final int DARK_AFTER = 26;

  /** In cycles a line. Measuring the spacing of the openings is this exact. */
  private static final double MEASURING_ERROR = 0.02;

  private final BeamLines lines;
  private final double linesPerField;
  private final long firstTurn;
  private final int blankedAfter;
  private final Quantity cycles;

  /** Throws {@link NotAnalysable} where the beam cannot be followed, or has no regular pattern. */
  public Shutter(Graph graph, Scanning scanning, Node beam, Node wheel) {
    lines = new BeamLines(graph, scanning, beam, wheel);
    linesPerField = scanning.field().over(scanning.line()).toDouble();
    cycles = cyclesOf(known(DARK_AFTER + 1));
    // The wheel's start value may be replaced as the run begins, which is no turn.
    firstTurn =
        !cycles.isWhole()
            ? 0
            : LongStream.range(1, (long) (2 * linesPerField))
                .filter(line -> known(line).turns())
                .findFirst()
                .orElseThrow(
                    () ->
                        new NotAnalysable(
                            "the wheel must show two or three colours, but does not turn"));
    blankedAfter =
        cycles.isWhole() && known(firstTurn + BLANKED_AFTER / 2).duty() == 0
            ? DARK_AFTER
            : BLANKED_AFTER;
  }

  private Quantity cyclesOf(BeamLine line) {
    if (line.windows().size() < 2 || !line.isFollowed()) {
      throw new NotAnalysable("the beam must come on and go off several times in each line");
    }
    double measured = line.cycles();
    // A free oscillator behind the shutter gives the exact figure, however little it is off.
    for (Quantity rate : lines.fastRates()) {
      Quantity exact = rate.over(Quantity.of(Math.max(1, Math.round(rate.toDouble() / measured))));
      if (lines.fastRates().size() == 1 && Math.abs(exact.toDouble() - measured) < 1 / 2.0) {
        return exact;
      }
    }
    return Math.abs(measured - Math.rint(measured)) < MEASURING_ERROR
        ? Quantity.of(Math.round(measured))
        : Quantity.near(Math.rint(100 * measured) / 100, Dimension.NUMBER);
  }

  BeamLines lines() {
    return lines;
  }

  double linesPerField() {
    return linesPerField;
  }

  private BeamLine known(long line) {
    return lines
        .line(line)
        .orElseThrow(
            () -> new NotAnalysable("the beam's logic is too fast or too large to be followed"));
  }

  /** The shutter's cycles in a line. */
  public Quantity cycles() {
    return cycles;
  }

  /**
   * Whether a line lies clear of the field blanking, in which the wheel and the shutter move on.
   */
  boolean isJudged(long line) {
    double into = BeamLine.ring((line - firstTurn) / linesPerField) * linesPerField;
    return into >= blankedAfter && into < linesPerField - BLANKED_BEFORE - 1;
  }

  /** Fields count from 0, and each starts as the wheel moves. */
  long fieldOf(long line) {
    return (long) Math.floor((line - origin()) / linesPerField);
  }

  /** Where the first field starts. Less than half of one at the start of the run is not counted. */
  private double origin() {
    return Math.IEEEremainder(firstTurn, linesPerField);
  }

  BeamLine middleOf(long field) {
    return known((long) (origin() + (field + 0.5) * linesPerField));
  }

  public long colourCount() {
    return LongStream.range(0, MEASURED_FIELDS)
        .mapToDouble(field -> middleOf(field).wheel())
        .distinct()
        .count();
  }

  private BeamLine.Window middleWindow(int field) {
    if (field >= MEASURED_FIELDS) {
      throw new NotAnalysable("fields count from 0 to " + (MEASURED_FIELDS - 1));
    }
    return middleOf(field).windows().stream()
        .filter(window -> window.opens().middle() >= 1 / 2.0)
        .findFirst()
        .orElseThrow(
            () ->
                new NotAnalysable(
                    "the beam does not come on in the middle of field " + (field + 1)));
  }

  static double rounded(double turns) {
    return Math.rint(turns * STEPS) / STEPS;
  }

  public double duty(int field) {
    BeamLine.Window window = middleWindow(field);
    return rounded((window.closes().middle() - window.opens().middle()) * cycles.toDouble());
  }

  /** In turns: how much later the beam comes on in the next field. */
  public double step(int field) {
    return BeamLine.ring(
        rounded(
            (middleWindow(field + 1).opens().middle() - middleWindow(field).opens().middle())
                * cycles.toDouble()));
  }

  /** The share of the cells in mid-picture that none of these fields reads. */
  double unread(long firstField, int count) {
    List<BeamLine> fields =
        LongStream.range(firstField, firstField + count).mapToObj(this::middleOf).toList();
    double cycle = 1 / cycles.toDouble();
    return IntStream.range(0, STEPS)
            .filter(
                step ->
                    fields.stream()
                        .noneMatch(field -> field.isOnAt(0.5 + (step + 0.5) / STEPS * cycle)))
            .count()
        / (double) STEPS;
  }

  /**
   * For how many fields of a colour's light a cell has charge, {@code into} turns after the beam
   * came on.
   */
  public int held(int field, double into, int colour) {
    double cell = middleWindow(field).opens().middle() + (into + 0.5 / STEPS) / cycles.toDouble();
    int exposures = 0;
    for (int earlier = field;
        earlier >= 0 && (earlier == field || !middleOf(earlier).isOnAt(cell));
        earlier--) {
      exposures += middleOf(earlier).wheel() == colour ? 1 : 0;
    }
    return exposures;
  }
}
