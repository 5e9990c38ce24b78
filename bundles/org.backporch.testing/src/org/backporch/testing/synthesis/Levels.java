package org.backporch.testing.synthesis;

/** Volts above blanking. A standard burst is as tall, peak to peak, as sync is deep. */
public record Levels(double sync, double black, double white) {
  static final Levels MILLIVOLTS = new Levels(-0.3, 0, 0.7);
  static final Levels IRE = new Levels(-40 / 140.0, 0, 100 / 140.0);
  static final Levels IRE_WITH_SET_UP = new Levels(IRE.sync, 7.5 / 140, IRE.white);

  double blackToWhite() {
    return white - black;
  }
}
