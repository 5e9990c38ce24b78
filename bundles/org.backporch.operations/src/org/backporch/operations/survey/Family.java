package org.backporch.operations.survey;

/**
 * The figures that the systems of one field rate share. Levels are in volts, and times in
 * microseconds.
 */
public enum Family {
  FIFTY(625, 15625, 0.3, 0.7, 10.5, 1, 576),
  SIXTY(525, 4.5e6 / 286, 40.0 / 140, 100.0 / 140, 9.2, 4, 486);

  private static final double FRONT_PORCH = 1.5;

  private final int lines;
  private final double lineRate;
  private final double sync;
  private final double white;
  private final double activeStart;
  private final int syncLine;
  private final int rows;

  Family(
      int lines,
      double lineRate,
      double sync,
      double white,
      double activeStart,
      int syncLine,
      int rows) {
    this.lines = lines;
    this.lineRate = lineRate;
    this.sync = sync;
    this.white = white;
    this.activeStart = activeStart;
    this.syncLine = syncLine;
    this.rows = rows;
  }

  public int lines() {
    return lines;
  }

  public double lineRate() {
    return lineRate;
  }

  public int rows() {
    return rows;
  }

  double sync() {
    return sync;
  }

  double white() {
    return white;
  }

  double line() {
    return 1e6 / lineRate;
  }

  double activeStart() {
    return activeStart;
  }

  double activeEnd() {
    return line() - FRONT_PORCH;
  }

  int syncLine() {
    return syncLine;
  }
}
