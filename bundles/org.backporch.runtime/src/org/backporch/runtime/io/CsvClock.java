package org.backporch.runtime.io;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Finds a sample rate from times that were rounded in print, and holds later times to it. */
final class CsvClock {
  /** A time in seconds, the size of its last printed digit, and its line in the file. */
  record Stamp(double time, double resolution, long line) {}

  /** Of a sample period. */
  private static final double TOLERANCE = 0.25;

  /** The share of each error that is put down to the estimate, so that it cannot pile up. */
  private static final double FOLLOWING = 1 / 1024.0;

  private final double period;
  private double expected;

  /** From two or more stamps. The likely rate stands unless they contradict it. */
  CsvClock(List<Stamp> stamps, double likelyRate) throws IOException {
    Stamp first = stamps.get(0);
    double middle = (stamps.size() - 1) / 2.0;
    double slope = 0;
    double spread = 0;
    boolean likely = true;
    for (int index = 0; index < stamps.size(); index++) {
      Stamp stamp = stamps.get(index);
      slope += (index - middle) * (stamp.time - first.time);
      spread += (index - middle) * (index - middle);
      likely &=
          Math.abs(stamp.time - first.time - index / likelyRate)
              <= TOLERANCE / likelyRate + stamp.resolution + first.resolution;
    }
    if (!(slope > 0 && Double.isFinite(slope))) {
      throw new IOException(
          "line "
              + stamps.get(1).line
              + " has a time that does not advance; if the commas are decimal marks, put a title"
              + " above the column");
    }
    period = likely ? 1 / likelyRate : slope / spread;
    expected = first.time;
    for (int index = 1; index < stamps.size(); index++) {
      // Row by row first, since a gap would bend the estimate and get an earlier row blamed.
      Stamp before = stamps.get(index - 1);
      double usual = stamps.size() > 2 ? period : stamps.get(index).time - before.time;
      require(stamps.get(index), before.time + usual, before.resolution + TOLERANCE * period);
    }
    for (Stamp stamp : stamps) {
      follow(stamp, first.resolution);
    }
  }

  double rate() {
    return 1 / period;
  }

  void follow(Stamp stamp, double leeway) throws IOException {
    require(stamp, expected, leeway + TOLERANCE * period);
    expected += period + FOLLOWING * (stamp.time - expected);
  }

  private void require(Stamp stamp, double wanted, double leeway) throws IOException {
    if (!(Math.abs(stamp.time - wanted) <= stamp.resolution + leeway)) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "line %d has the time %.9g s where %.9g s belongs; samples must be evenly spaced",
              stamp.line,
              stamp.time,
              wanted));
    }
  }
}
