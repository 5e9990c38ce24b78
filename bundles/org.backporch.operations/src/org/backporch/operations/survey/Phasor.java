package org.backporch.operations.survey;

/** A wave's amplitude and phase. */
record Phasor(double re, double im) {
  static final Phasor ZERO = new Phasor(0, 0);

  static Phasor turnedBy(double turns) {
    return new Phasor(Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns));
  }

  Phasor plus(Phasor other) {
    return new Phasor(re + other.re, im + other.im);
  }

  Phasor minus(Phasor other) {
    return new Phasor(re - other.re, im - other.im);
  }

  /** Turned back by the other's phase, and scaled by its amplitude. */
  Phasor against(Phasor other) {
    return new Phasor(re * other.re + im * other.im, im * other.re - re * other.im);
  }

  double size() {
    return Math.sqrt(re * re + im * im);
  }

  /** From -1/2 to 1/2. */
  double turns() {
    return Math.atan2(im, re) / (2 * Math.PI);
  }
}
