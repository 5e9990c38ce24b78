package org.backporch.testing.synthesis;

import java.util.List;

/**
 * A line's place in the scan.
 *
 * @param number from zero, at line 1 of the first field of the colour sequence
 * @param field from zero; each begins with its first broad pulse
 * @param afterFieldSync lines since the first broad pulse, negative on the few lines before one
 * @param band the band of the card that it shows, or {@link #BLANK}
 * @param from the time at which field blanking ends, if it does so on this line
 * @param to the time at which field blanking begins, if it does so on this line
 */
record Line(int number, int field, double afterFieldSync, int band, double from, double to) {
  static final int BLANK = -1;

  /** Far enough before the equalising pulses to take in all the lines without a burst. */
  private static final int LEAD = 5;

  static Line numbered(int number, Recipe recipe, List<Card.Band> bands) {
    Raster raster = recipe.variant().raster();
    double length = recipe.scan().linesPerField();
    double sinceFirst = number - raster.firstBroadPulse();
    double top = raster.pictureTop();
    double bottom = length - raster.broadPulses() / 2.0;
    if (!recipe.scan().interlaced()) {
      top = Math.ceil(top);
      bottom = Math.floor(bottom);
    }
    int field = (int) Math.floor(sinceFirst / length);
    double row = sinceFirst - field * length;
    int band = BLANK;
    if (row + 1 > top && row < bottom) {
      band = 0;
      while ((row - top) / (bottom - top) >= bands.get(band).bottom()) {
        band++;
      }
    }
    double half = raster.linePeriod() / 2;
    return new Line(
        number,
        field,
        row < length - LEAD ? row : row - length,
        band,
        row < top ? half + raster.activeStart() : Double.NEGATIVE_INFINITY,
        row + 1 > bottom ? half - Raster.FRONT_PORCH : Double.POSITIVE_INFINITY);
  }

  boolean hasPicture() {
    return band != BLANK;
  }

  /** Whether PAL sends +V, and SECAM sends Dr. Both do so on line 1 of the first field. */
  boolean firstOfPair() {
    return number % 2 == 0;
  }

  boolean within(double first, double last) {
    return afterFieldSync >= first && afterFieldSync <= last;
  }

  /** The share of the picture that field blanking lets through. */
  double unblanked(Edge edge, double time) {
    return edge.pulse(time, from, to);
  }
}
