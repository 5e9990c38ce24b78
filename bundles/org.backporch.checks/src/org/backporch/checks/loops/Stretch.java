package org.backporch.checks.loops;

/** A straight piece of a path among the signals that grow and turn at steady rates. */
record Stretch(Mode from, Mode to) {
  /** A signal that is multiplied by exp(growth + j angle) in each step of time. */
  record Mode(double growth, double angle) {
    Mode plus(double moreGrowth, double moreAngle) {
      return new Mode(growth + moreGrowth, angle + moreAngle);
    }
  }

  static Stretch at(Mode mode) {
    return new Stretch(mode, mode);
  }

  Mode middle() {
    return new Mode((from.growth + to.growth) / 2, (from.angle + to.angle) / 2);
  }

  /** No less than the distance from the middle to an end. */
  double reach() {
    return (Math.abs(to.growth - from.growth) + Math.abs(to.angle - from.angle)) / 2;
  }

  /** No less than the distance of any of its modes from a steady signal. */
  double farthest() {
    return Math.abs(middle().growth) + Math.abs(middle().angle) + reach();
  }

  /** The largest gain of a delay of this many steps. */
  double largestGain(double steps) {
    return Math.exp(-Math.min(from.growth, to.growth) * steps);
  }

  /** The response of an ideal delay. */
  Disc delay(double steps) {
    Mode middle = middle();
    double gain = Math.exp(-middle.growth * steps);
    double largest = largestGain(steps);
    double spread = reach() + Math.ulp(middle.angle);
    return new Disc(
            gain * Math.cos(middle.angle * steps),
            -gain * Math.sin(middle.angle * steps),
            largest * steps * spread)
        .within(largest);
  }
}
