package org.backporch.language.quantity;

/**
 * A closed range of reals. Every operation rounds outwards, so the true result is always inside.
 */
public record Interval(double low, double high) {
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * For a value that was rounded to reach a double, or came from a function accurate to a few
   * units.
   */
  public static Interval around(double low, double high) {
    if (Double.isNaN(low) || Double.isNaN(high)) {
      return ALL;
    }
    return new Interval(
        Double.isFinite(low) ? low - 4 * Math.ulp(low) : Math.nextDown(low),
        Double.isFinite(high) ? high + 4 * Math.ulp(high) : Math.nextUp(high));
  }

  /** Exactly this value. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  public boolean holds(double value) {
    return low <= value && value <= high;
  }

  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  /** The largest size of any value in it. */
  public double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  /** The smallest interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** What is left of two intervals that both hold one value. */
  Interval within(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  public Interval negated() {
    return new Interval(-high, -low);
  }

  public Interval plus(Interval other) {
    return signed(low + other.low, high + other.high);
  }

  public Interval times(Interval other) {
    double a = product(low, other.low);
    double b = product(low, other.high);
    double c = product(high, other.low);
    double d = product(high, other.high);
    return signed(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  /** Zero only where a factor is. An infinite end stands for a large number. */
  private static double product(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    return a * b == 0 ? Math.copySign(Double.MIN_VALUE, a * b) : a * b;
  }

  /** For ends whose signs are exact, so that a sum of squares never looks negative. */
  private static Interval signed(double low, double high) {
    Interval wide = around(low, high);
    return new Interval(
        low >= 0 ? Math.max(0, wide.low) : wide.low,
        high <= 0 ? Math.min(0, wide.high) : wide.high);
  }

  public Interval square() {
    Interval size = abs();
    return size.times(size);
  }

  public Interval reciprocal() {
    return holds(0) ? ALL : around(1 / high, 1 / low);
  }

  public Interval abs() {
    return new Interval(
        holds(0) ? 0 : Math.min(Math.abs(low), Math.abs(high)),
        Math.max(Math.abs(low), Math.abs(high)));
  }

  public Interval sqrt() {
    return signed(Math.sqrt(low), Math.sqrt(high));
  }

  public Interval exp() {
    return around(Math.exp(low), Math.exp(high)).within(new Interval(0, Double.POSITIVE_INFINITY));
  }

  public Interval log() {
    return around(Math.log(low), Math.log(high));
  }

  /** Of an angle in turns. */
  public Interval sin() {
    if (!(high - low < 1)) {
      return new Interval(-1, 1);
    }
    double first = Math.sin(2 * Math.PI * (low - Math.rint(low)));
    double last = Math.sin(2 * Math.PI * (high - Math.rint(high)));
    double slack = 1e-14;
    return new Interval(
        passes(0.75) ? -1 : Math.max(-1, Math.min(first, last) - slack),
        passes(0.25) ? 1 : Math.min(1, Math.max(first, last) + slack));
  }

  private boolean passes(double turn) {
    return Math.floor(high - turn) >= Math.ceil(low - turn);
  }
}
