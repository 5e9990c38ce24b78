package org.backporch.language.quantity;

import java.util.function.UnaryOperator;

/**
 * A real number over a proof's ranges: a centre, a slope for each parameter, and a bound on the
 * rest. A slope is the change from the middle of its parameter's range to the top. The rest shrinks
 * with the square of the ranges, where a plain interval's excess shrinks only in proportion.
 */
public final class Affine {
  private static final double[] FLAT = {};
  private static final double ROUNDING = 1e-15;
  private static final Interval TURN = Interval.around(2 * Math.PI, 2 * Math.PI);
  private static final Interval QUARTER = Interval.of(0.25);

  public static final Affine ZERO = of(0);
  public static final Affine ONE = of(1);
  public static final Affine UNKNOWN = of(Interval.ALL);

  private final double centre;
  private final double[] slopes;
  private final double rest;
  private final double swing;
  private final Interval range;

  private Affine(double centre, double[] slopes, double rest, Interval range) {
    this.centre = centre;
    this.slopes = slopes;
    this.rest = rest;
    this.range = range;
    swing = sizeOf(slopes);
  }

  public static Affine of(double exact) {
    return new Affine(exact, FLAT, 0, Interval.of(exact));
  }

  /** Any value in the range, however the parameters stand. */
  public static Affine of(Interval range) {
    if (!range.isBounded()) {
      return new Affine(0, FLAT, Double.POSITIVE_INFINITY, range);
    }
    double centre = range.low() / 2 + range.high() / 2;
    double radius = Math.max(range.high() - centre, centre - range.low());
    return new Affine(centre, FLAT, radius * (1 + ROUNDING), range);
  }

  /** The caller's own variable, such as a frequency that it sweeps. There is only one at a time. */
  public static Affine sweeping(Interval range) {
    return parameter(0, range);
  }

  static Affine parameter(int index, Interval range) {
    Affine flat = of(range);
    if (!range.isBounded()) {
      return flat;
    }
    double[] slopes = new double[index + 1];
    slopes[index] = flat.rest;
    return new Affine(flat.centre, slopes, ROUNDING * 4 * range.magnitude(), range);
  }

  /** Keeps the slopes only while they say more than the plain interval does. */
  private static Affine tightest(double centre, double[] slopes, double rest, Interval plain) {
    double swing = sizeOf(slopes);
    double radius = (swing + rest) * (1 + ROUNDING * (1 + slopes.length));
    Interval range = Interval.around(centre - radius, centre + radius).within(plain);
    return 2 * rest < range.high() - range.low() && Double.isFinite(centre + radius)
        ? new Affine(centre, slopes, rest, range)
        : of(range);
  }

  private static double sizeOf(double[] slopes) {
    double sum = 0;
    for (double slope : slopes) {
      sum += Math.abs(slope);
    }
    return sum;
  }

  public Interval range() {
    return range;
  }

  public double centre() {
    return centre;
  }

  /** The bound on what the slopes leave out. */
  public double rest() {
    return rest;
  }

  /** How far the slopes together can move it. */
  double swing() {
    return swing;
  }

  double slope(int index) {
    return index < slopes.length ? slopes[index] : 0;
  }

  /** The centre and slopes alone, for a caller that keeps its own account of the rest. */
  public Affine linear() {
    double radius = swing * (1 + ROUNDING * (1 + slopes.length));
    return new Affine(centre, slopes, 0, Interval.around(centre - radius, centre + radius));
  }

  /** Give or take this much more. */
  public Affine widened(double by) {
    return plus(of(new Interval(-by, by)));
  }

  /** Given that it also lies in this range. */
  public Affine within(Interval known) {
    return tightest(centre, slopes, rest, range.within(known));
  }

  /** The better of two accounts of one number. */
  Affine orBetter(Affine other) {
    return rest <= other.rest ? within(other.range) : other.within(range);
  }

  private double size() {
    return Math.abs(centre) + swing + rest;
  }

  private double[] mixed(double own, Affine other, double theirs) {
    double[] mixed = new double[Math.max(slopes.length, other.slopes.length)];
    for (int index = 0; index < mixed.length; index++) {
      mixed[index] = own * slope(index) + theirs * other.slope(index);
    }
    return mixed;
  }

  public Affine plus(Affine other) {
    if (this == ZERO || other == ZERO) {
      return this == ZERO ? other : this;
    }
    return tightest(
        centre + other.centre,
        mixed(1, other, 1),
        rest + other.rest + ROUNDING * (size() + other.size()),
        range.plus(other.range));
  }

  public Affine plus(double exact) {
    return plus(of(exact));
  }

  public Affine minus(Affine other) {
    return plus(other.negated());
  }

  public Affine negated() {
    return this == ZERO ? this : new Affine(-centre, mixed(-1, ZERO, 0), rest, range.negated());
  }

  public Affine times(Affine other) {
    if (this == ZERO || other == ONE) {
      return this;
    } else if (other == ZERO || this == ONE) {
      return other;
    }
    return tightest(
        centre * other.centre,
        mixed(other.centre, other, centre),
        Math.abs(centre) * other.rest
            + Math.abs(other.centre) * rest
            + (swing + rest) * (other.swing + other.rest)
            + 2 * ROUNDING * size() * other.size(),
        range.times(other.range));
  }

  public Affine times(double exact) {
    return times(of(exact));
  }

  public Affine over(Affine other) {
    return times(other.reciprocal());
  }

  /** Taylor's theorem, given the function and its first two derivatives on intervals. */
  private Affine through(
      UnaryOperator<Interval> value, UnaryOperator<Interval> slope, UnaryOperator<Interval> bend) {
    Interval plain = value.apply(range);
    if (swing == 0 || !range.isBounded()) {
      return of(plain);
    }
    Interval about = Interval.of(Math.max(range.low(), Math.min(range.high(), centre)));
    Affine step = minus(of(about));
    Interval remainder = bend.apply(range).times(step.range.square()).times(Interval.of(0.5));
    return step.times(of(slope.apply(about)))
        .plus(of(value.apply(about).plus(remainder)))
        .within(plain);
  }

  public Affine square() {
    return through(Interval::square, x -> x.plus(x), x -> Interval.of(2));
  }

  Affine power(int exponent) {
    if (exponent < 0) {
      return power(-exponent).reciprocal();
    }
    Affine even = exponent < 2 ? ONE : power(exponent / 2).square();
    return exponent % 2 == 1 ? even.times(this) : even;
  }

  public Affine reciprocal() {
    return through(
        Interval::reciprocal,
        x -> x.square().reciprocal().negated(),
        x -> x.square().times(x).reciprocal().times(Interval.of(2)));
  }

  /** Of the part that is not negative. */
  public Affine sqrt() {
    if (range.high() < 0) {
      return UNKNOWN;
    }
    return within(new Interval(0, Double.POSITIVE_INFINITY))
        .through(
            Interval::sqrt,
            x -> x.sqrt().reciprocal().times(Interval.of(0.5)),
            x -> x.sqrt().times(x).reciprocal().times(QUARTER).negated());
  }

  public Affine exp() {
    return through(Interval::exp, Interval::exp, Interval::exp);
  }

  public Affine log() {
    return through(Interval::log, Interval::reciprocal, x -> x.square().reciprocal().negated());
  }

  /** Of an angle in turns. */
  public Affine sin() {
    return through(
        Interval::sin,
        x -> x.plus(QUARTER).sin().times(TURN),
        x -> x.sin().times(TURN.square()).negated());
  }

  /** Of an angle in turns. */
  public Affine cos() {
    return plus(0.25).sin();
  }

  public Affine abs() {
    if (range.low() >= 0 || range.high() <= 0) {
      return range.low() >= 0 ? this : negated();
    } else if (!range.isBounded()) {
      return of(range.abs());
    }
    // Less the chord's slope, the graph lies between its corner at zero and its two ends.
    double chord = (range.high() + range.low()) / (range.high() - range.low());
    double height = Math.max(-range.low() * (1 + chord), range.high() * (1 - chord));
    return times(chord).plus(of(Interval.around(0, height))).within(range.abs());
  }

  /** The angle of the point (x, y), from -1/2 to 1/2 turn. */
  public static Affine angle(Affine y, Affine x) {
    Interval any = new Interval(-0.5, 0.5);
    // Turned onto the x axis, the point has a small angle, which the arctangent gives.
    Affine turn = of(Math.atan2(y.centre, x.centre) / (2 * Math.PI));
    Affine along = x.times(turn.cos()).plus(y.times(turn.sin()));
    Affine across = y.times(turn.cos()).minus(x.times(turn.sin()));
    if (!(along.range.low() > 0)) {
      return of(any);
    }
    Affine angle = turn.plus(across.over(along).arctangent().over(of(TURN)));
    return angle.range.magnitude() < 0.5 ? angle : of(any);
  }

  private Affine arctangent() {
    UnaryOperator<Interval> slope = x -> x.square().plus(Interval.of(1)).reciprocal();
    return through(
        x -> Interval.around(Math.atan(x.low()), Math.atan(x.high())),
        slope,
        x -> slope.apply(x).square().times(x).times(Interval.of(-2)));
  }
}
