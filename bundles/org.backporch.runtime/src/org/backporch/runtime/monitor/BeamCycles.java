package org.backporch.runtime.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Times a shutter's edges against a wave that is locked to the line. An edge is known only to a
 * sample, unless it comes from a comparison whose two sides cross smoothly.
 */
final class BeamCycles {
  /** Samples by which rounding can change a cycle, or part two edges of the same phase. */
  private static final double ROUNDING = 1.5;

  /** Samples by which even a smooth crossing may be out. */
  private static final double INTERPOLATION = 0.02;

  /** In cycles. A step of phase can keep the beam on for 4/3 of one. */
  private static final double PAUSE = 1.4;

  private static final int LEAST_TO_LEARN = 8;

  /**
   * The whole cycles in a stretch of time.
   *
   * @param steady whether they all had one phase
   */
  record Stretch(Bracket rise, Bracket fall, boolean steady) {

    /** How much later it is than another, by the edge that is better known. */
    Bracket after(Stretch other) {
      Bracket rises = rise.after(other.rise);
      Bracket falls = fall.after(other.fall);
      return rises.doubt() <= falls.doubt() ? rises : falls;
    }

    Bracket duty() {
      return fall.after(rise);
    }
  }

  /** A time, in samples, for which the beam stayed on or off much longer than a cycle lets it. */
  record Pause(double from, double to, boolean on) {}

  /** One kind of edge: the latest, and the phases on which all of a stretch agree. */
  private final class Edges {
    private double time = Double.NEGATIVE_INFINITY;
    private double doubt;
    private double base;
    private double low;
    private double high;

    void count() {
      double phase = time / period;
      if (cycles == 0) {
        base = phase - Math.floor(phase);
        low = -1;
        high = 1;
      }
      double offset = Bracket.wrapped(phase - base);
      low = Math.max(low, offset - doubt / period);
      high = Math.min(high, offset + doubt / period);
    }

    Bracket bracket() {
      return new Bracket(
          base + (low + high) / 2, Math.abs(high - low) / 2 + INTERPOLATION / period);
    }

    boolean steady() {
      return low - high < Math.min(ROUNDING / period, 1 / 8.0);
    }
  }

  private final double line;
  private final boolean onSamples;
  private final Edges rises = new Edges();
  private final Edges falls = new Edges();
  private final List<Double> lengths = new ArrayList<>();
  private final Consumer<Pause> pauses;
  private double learnt;
  private double perLine;
  private double period;
  private int cycles;
  private boolean on;
  private float before;
  private float twoBefore;

  /** The line's length is in samples. */
  BeamCycles(double line, boolean onSamples, Consumer<Pause> pauses) {
    this.onSamples = onSamples;
    this.pauses = pauses;
    this.line = line;
  }

  /** The margin is the difference of the comparison's two sides, or else the beam itself. */
  void take(float[] beam, float[] margin, long start, int from, int to) {
    for (int i = from; i < to; i++) {
      if (beam[i] != 0 != on) {
        on = !on;
        edge(start + i, margin[i]);
      }
      twoBefore = before;
      before = margin[i];
    }
  }

  private void edge(long sample, float margin) {
    double slope = margin - before;
    double bend = Math.abs((before - twoBefore) / slope - 1);
    boolean counted = margin == (int) margin && before == (int) before;
    boolean smooth = !onSamples && bend < 0.9 && !counted && margin * before <= 0;
    double time = sample - (smooth ? margin / slope : 0.5);
    double since = (on ? falls : rises).time;
    if (period > 0 && time - since > PAUSE * period + 1) {
      pauses.accept(new Pause(since, time, !on));
    }
    if (on) {
      endCycle(time - rises.time);
    }
    Edges kind = on ? rises : falls;
    kind.time = time;
    kind.doubt = onSamples ? 0 : smooth ? bend / 4 : 0.5;
  }

  /** A cycle that a step or blanking has cut short is left out. */
  private void endCycle(double length) {
    if (period == 0 && length < line) {
      learn(length);
    } else if (Math.abs(length - period) < Math.min(ROUNDING + period / 100, period / 3)) {
      rises.count();
      falls.count();
      cycles++;
    }
  }

  private void learn(double length) {
    lengths.add(length);
    learnt += length;
    if (learnt >= 2 * line && lengths.size() >= LEAST_TO_LEARN) {
      lengths.sort(null);
      double median = lengths.get(lengths.size() / 2);
      perLine =
          line
              / lengths.stream()
                  .filter(each -> Math.abs(each - median) < ROUNDING + median / 100)
                  .mapToDouble(Double::doubleValue)
                  .average()
                  .orElseThrow();
      period = line / Math.rint(perLine);
    }
  }

  /** As measured at the start; zero until it is known. */
  double perLine() {
    return perLine;
  }

  /** Ends a stretch, and starts the next. Empty if it had no whole cycle. */
  Optional<Stretch> end() {
    boolean any = cycles > 0;
    cycles = 0;
    return any
        ? Optional.of(
            new Stretch(rises.bracket(), falls.bracket(), rises.steady() && falls.steady()))
        : Optional.empty();
  }
}
