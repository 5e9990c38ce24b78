package org.backporch.testing.synthesis;

/** The timing of a scanning standard. Times run from the leading edge of line sync. */
public enum Raster {
  LINES_625(625, 15625, 5),
  LINES_525(525, 4.5e6 / 286, 6);

  static final double SYNC_WIDTH = 4.7e-6;
  static final double FRONT_PORCH = 1.5e-6;

  private final int lines;
  private final double lineRate;
  private final int broadPulses;

  Raster(int lines, double lineRate, int broadPulses) {
    this.lines = lines;
    this.lineRate = lineRate;
    this.broadPulses = broadPulses;
  }

  /** Lines in an interlaced frame. */
  public int lines() {
    return lines;
  }

  public double lineRate() {
    return lineRate;
  }

  public double linePeriod() {
    return 1 / lineRate;
  }

  public double activeStart() {
    return this == LINES_625 ? 10.5e-6 : 9.2e-6;
  }

  public double activeEnd() {
    return linePeriod() - FRONT_PORCH;
  }

  /** There are as many equalising pulses before them, and as many after. */
  int broadPulses() {
    return broadPulses;
  }

  /** Lines from the start of line 1 to the first broad pulse. */
  int firstBroadPulse() {
    return this == LINES_625 ? 0 : 3;
  }

  /** Lines from the first broad pulse to the end of field blanking. */
  double pictureTop() {
    return this == LINES_625 ? 22.5 : 17;
  }

  double equalisingWidth() {
    return this == LINES_625 ? 2.35e-6 : 2.3e-6;
  }

  double broadWidth() {
    return linePeriod() / 2 - SYNC_WIDTH;
  }

  double syncRise() {
    return this == LINES_625 ? 0.2e-6 : 0.14e-6;
  }

  double blankingRise() {
    return this == LINES_625 ? 0.3e-6 : 0.14e-6;
  }

  /** On 525 lines it is 19 cycles of the NTSC subcarrier, whichever subcarrier is sent. */
  double burstStart() {
    return this == LINES_625 ? 5.6e-6 : 19 / (227.5 * lineRate);
  }
}
