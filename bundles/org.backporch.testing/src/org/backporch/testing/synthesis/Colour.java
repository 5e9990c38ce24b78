package org.backporch.testing.synthesis;

/** A colour as luma and the differences B′−Y′ and R′−Y′, with white at 1. */
record Colour(double luma, double blueDifference, double redDifference) {
  static final Colour BLACK = grey(0);

  private static final double U_WEIGHT = 0.492111;
  private static final double V_WEIGHT = 0.877283;

  static Colour of(double red, double green, double blue) {
    double luma = 0.299 * red + 0.587 * green + 0.114 * blue;
    return new Colour(luma, blue - luma, red - luma);
  }

  static Colour grey(double luma) {
    return new Colour(luma, 0, 0);
  }

  /** Chroma alone, at an angle from the U axis. */
  static Colour chroma(double amplitude, double degrees) {
    double angle = Math.toRadians(degrees);
    return new Colour(
        0, amplitude * Math.cos(angle) / U_WEIGHT, amplitude * Math.sin(angle) / V_WEIGHT);
  }

  double u() {
    return U_WEIGHT * blueDifference;
  }

  double v() {
    return V_WEIGHT * redDifference;
  }

  double red() {
    return luma + redDifference;
  }

  double green() {
    return luma - (0.299 * redDifference + 0.114 * blueDifference) / 0.587;
  }

  double blue() {
    return luma + blueDifference;
  }
}
