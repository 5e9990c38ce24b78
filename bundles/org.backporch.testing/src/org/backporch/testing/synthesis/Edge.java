package org.backporch.testing.synthesis;

/** A raised-cosine step that is half way up at time zero, and takes {@code span} in all. */
record Edge(double span) {
  static final Edge BARE = new Edge(0);

  /** About 3 dB down at 1.3 MHz, and over 30 dB down at 3.5 MHz. */
  static final Edge CHROMA = new Edge(0.44e-6);

  static final Edge BURST = rising(0.3e-6);

  /** From 10 % to 90 % in this time. */
  static Edge rising(double time) {
    return new Edge(time * Math.PI / (2 * Math.asin(0.8)));
  }

  double step(double time) {
    if (time >= span / 2) {
      return 1;
    }
    return time <= -span / 2 ? 0 : 0.5 + 0.5 * Math.sin(Math.PI * time / span);
  }

  /** Pulses that abut add up to an unbroken one. */
  double pulse(double time, double from, double to) {
    return step(time - from) - step(time - to);
  }
}
