package org.backporch.runtime.io;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Moves an NTSC field's lines by parts of a sample, so that the samples fall on the I and Q axes.
 * The disc tools take that for granted, and do not look at the burst.
 */
final class SubcarrierGrid {
  /** The samples that are needed before and after a field. */
  static final int MARGIN = 24;

  private static final int HALF_TAPS = 20;

  /** In samples: five cycles of the burst are looked for, from the sync's end to the picture. */
  private static final int WINDOW = 20;

  private static final int EARLIEST_BURST = 60;
  private static final int LATEST_BURST = 124;

  /** A quarter of the standard burst's peak, in volts. */
  private static final double WEAKEST_BURST = 0.035;

  /** The share of NTSC's bursts, at least, that lie within a quarter turn of the one before. */
  private static final double IN_STEP = 0.8;

  private static final double FLAT = 1.03;

  /** Noise is averaged over this many lines to either side. */
  private static final int NEIGHBOURS = 4;

  /** In phase 1, the burst of a field's first line is a cosine of this phase, in turns. */
  private static final double BURST_PHASE = -33 / 360.0;

  /** In samples. A line that starts a little early keeps the edge of its sync. */
  private static final double USUAL_SHIFT = -1;

  private final int width;
  private final int lines;

  /** In samples. It runs on from field to field, and through those without a burst. */
  private double shift;

  private boolean locked;
  private boolean foreign;
  private boolean turned;
  private final double[] shifts;

  SubcarrierGrid(int width, int lines) {
    this.width = width;
    this.lines = lines;
    shifts = new double[lines];
  }

  /**
   * Measures a field, which starts {@link #MARGIN} samples in. Returns whether its subcarrier is
   * half a turn from that of a frame's first field in phase 1.
   */
  boolean measure(float[] field, boolean first) {
    double[] real = new double[lines];
    double[] imaginary = new double[lines];
    int start = burstStart(field);
    for (int line = 0; line < lines; line++) {
      real[line] = along(field, line, start, 0, 2);
      imaginary[line] = along(field, line, start, 3, 1);
    }
    // A first field has an odd number of lines, so the subcarrier of the next begins turned.
    turned ^= !first;
    int[] bursts =
        IntStream.range(0, lines)
            .filter(line -> Math.hypot(real[line], imaginary[line]) > WEAKEST_BURST)
            .toArray();
    long inStep =
        IntStream.range(1, bursts.length)
            .filter(
                at ->
                    real[bursts[at]] * real[bursts[at - 1]]
                            + imaginary[bursts[at]] * imaginary[bursts[at - 1]]
                        > 0)
            .count();
    boolean present = bursts.length >= lines / 2;
    boolean steady = inStep > IN_STEP * bursts.length;
    foreign |= present && !steady;
    if (!present || !steady) {
      Arrays.fill(shifts, shift);
      return turned;
    }
    follow(bursts, real, imaginary);
    return turned;
  }

  /**
   * One axis of a window's subcarrier, from two samples of each cycle. It turns on every other
   * line.
   */
  private double along(float[] field, int line, int start, int plus, int minus) {
    double sum = 0;
    for (int at = start; at < start + WINDOW; at += 4) {
      sum += field[MARGIN + line * width + at + plus] - field[MARGIN + line * width + at + minus];
    }
    return (line % 2 == 0 ? 2 : -2) * sum / WINDOW;
  }

  /** One cycle after the window first lies wholly within the burst, and so stops growing. */
  private int burstStart(float[] field) {
    int[] starts =
        IntStream.iterate(EARLIEST_BURST, start -> start <= LATEST_BURST, start -> start + 4)
            .toArray();
    double[] sizes =
        IntStream.of(starts)
            .mapToDouble(
                start ->
                    IntStream.range(0, lines)
                        .mapToDouble(
                            line ->
                                Math.hypot(
                                    along(field, line, start, 0, 2),
                                    along(field, line, start, 3, 1)))
                        .average()
                        .orElseThrow())
            .toArray();
    int peak = 0;
    while (peak + 1 < sizes.length
        && (sizes[peak] < WEAKEST_BURST || sizes[peak + 1] > FLAT * sizes[peak])) {
      peak++;
    }
    return starts[Math.min(peak + 1, starts.length - 1)];
  }

  boolean hasMetForeignBurst() {
    return foreign;
  }

  private void follow(int[] bursts, double[] real, double[] imaginary) {
    int line = 0;
    for (int index = 0; index < bursts.length; index++) {
      double sumReal = 0;
      double sumImaginary = 0;
      int reach = Math.min(NEIGHBOURS, Math.min(index, bursts.length - 1 - index));
      for (int near = index - reach; near <= index + reach; near++) {
        sumReal += real[bursts[near]];
        sumImaginary += imaginary[bursts[near]];
      }
      double wanted = 4 * (BURST_PHASE - Math.atan2(sumImaginary, sumReal) / (2 * Math.PI));
      if (index == 0) {
        // Of the two phases, the one that needs less of a move, but with no change for a hair.
        turned ^= Math.abs(nearest(wanted) - USUAL_SHIFT) > (locked ? 1.5 : 1);
        locked = true;
      }
      shift = nearest(wanted);
      for (; line <= bursts[index]; line++) {
        shifts[line] = shift;
      }
    }
    Arrays.fill(shifts, line, lines, shift);
  }

  /** Shifts that differ by a cycle are as good as one another. */
  private double nearest(double wanted) {
    return USUAL_SHIFT + Math.IEEEremainder(wanted + (turned ? 2 : 0) - USUAL_SHIFT, 4);
  }

  /** One line of a field that has the margins, as last measured. */
  void copyLine(float[] field, int line, float[] out) {
    int start = MARGIN + line * width;
    int whole = (int) Math.floor(shifts[line]);
    double fraction = shifts[line] - whole;
    if (fraction == 0) {
      System.arraycopy(field, start + whole, out, 0, width);
      return;
    }
    float[] weights = Resampler.weightsAt(fraction, 1, HALF_TAPS);
    Arrays.fill(out, 0, width, 0);
    for (int tap = 0; tap < weights.length; tap++) {
      int first = start + whole + tap - (HALF_TAPS - 1);
      for (int x = 0; x < width; x++) {
        out[x] += weights[tap] * field[first + x];
      }
    }
  }
}
