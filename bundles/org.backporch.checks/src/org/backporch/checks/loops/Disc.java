package org.backporch.checks.loops;

import org.backporch.language.quantity.Interval;

/** A disc of complex numbers. The result of an operation holds every result of its members. */
record Disc(double real, double imaginary, double radius) {
  static final Disc ONE = of(1);

  private static final double ROUNDING = 4e-16;

  static Disc of(double real) {
    return new Disc(real, 0, 0);
  }

  static Disc of(Interval range) {
    return new Disc((range.low() + range.high()) / 2, 0, (range.high() - range.low()) / 2);
  }

  /** The centre's distance from zero. */
  double size() {
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  /** Also false where a number has overflowed. */
  boolean excludesZero() {
    double size = size();
    return size > radius && Double.isFinite(size);
  }

  Disc plus(Disc other) {
    return new Disc(
        real + other.real,
        imaginary + other.imaginary,
        radius + other.radius + ROUNDING * (size() + other.size()));
  }

  Disc minus(Disc other) {
    return plus(new Disc(-other.real, -other.imaginary, other.radius));
  }

  Disc times(Disc other) {
    double size = size();
    double otherSize = other.size();
    return new Disc(
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real,
        size * other.radius + radius * (otherSize + other.radius) + ROUNDING * size * otherSize);
  }

  /** Has no bound where the divisor holds zero. */
  Disc over(Disc other) {
    if (!other.excludesZero()) {
      return new Disc(0, 0, Double.POSITIVE_INFINITY);
    }
    double size = other.size();
    double scale = 1 / ((size - other.radius) * (size + other.radius));
    return times(new Disc(other.real * scale, -other.imaginary * scale, other.radius * scale));
  }

  Disc widened(double by) {
    return new Disc(real, imaginary, radius + by);
  }

  /** For members that are known to be no larger than the bound: the smaller of the two discs. */
  Disc within(double bound) {
    return radius < bound ? this : new Disc(0, 0, bound);
  }

  /** From this centre to the other, the short way round zero, in radians. */
  double angleTo(Disc other) {
    return Math.atan2(
        real * other.imaginary - imaginary * other.real,
        real * other.real + imaginary * other.imaginary);
  }
}
