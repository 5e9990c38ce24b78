package org.backporch.language.quantity;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.fraction.BigFraction;

/**
 * An exact rational value in coherent units: volts, seconds, turns and decibels. During a tolerance
 * proof it also carries its formula, and tells its {@link Trace} of every decision taken on it.
 */
public final class Quantity implements Comparable<Quantity> {
  public static final Quantity ZERO = of(0);
  public static final Quantity ONE = of(1);

  /** The functions that a proof can follow although their results are irrational. */
  public enum Curve {
    SQRT,
    /** Of turns. */
    SIN,
    EXP,
    LOG
  }

  private final BigFraction value;
  private final Dimension dimension;
  private final Formula formula;

  Quantity(BigFraction value, Dimension dimension) {
    this(value, dimension, null);
  }

  private Quantity(BigFraction value, Dimension dimension, Formula formula) {
    this.value = value;
    this.dimension = dimension;
    boolean unwieldy = formula != null && formula.size() > Formula.LARGEST;
    if (unwieldy) {
      formula.trace().loseSight();
    }
    this.formula = formula == null || unwieldy || formula.terms().isEmpty() ? null : formula;
  }

  public static Quantity of(long number) {
    return new Quantity(new BigFraction(number), Dimension.NUMBER);
  }

  public static Quantity of(BigDecimal number, Dimension dimension) {
    return new Quantity(
        new BigFraction(10).pow(-number.scale()).multiply(number.unscaledValue()), dimension);
  }

  /** For irrational results and measurements: the shortest decimal that gives this double. */
  public static Quantity near(double value, Dimension dimension) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("the result is not a finite number");
    }
    return of(BigDecimal.valueOf(value), dimension);
  }

  Quantity following(Formula other) {
    return new Quantity(value, dimension, other);
  }

  public Dimension dimension() {
    return dimension;
  }

  /** Whether it depends on a parameter that a proof is varying. */
  public boolean isVaried() {
    return formula != null;
  }

  /** Every value that it takes over the ranges of a proof. Without one, its own value. */
  public Interval enclosure() {
    if (formula != null) {
      return formula.trace().rangeOf(formula);
    }
    double only = toDouble();
    return new Interval(only, only);
  }

  /** The value at this point alone, for reports. Nothing may be decided on it. */
  public Quantity nominal() {
    return following(null);
  }

  private Quantity combined(
      Quantity other, BigFraction result, Dimension unit, BinaryOperator<Formula> operation) {
    if (formula == null && other.formula == null) {
      return new Quantity(result, unit);
    }
    Trace trace = (formula != null ? formula : other.formula).trace();
    return new Quantity(result, unit, operation.apply(formulaIn(trace), other.formulaIn(trace)));
  }

  private Formula formulaIn(Trace trace) {
    return formula != null ? formula : Formula.constant(value, trace);
  }

  private Quantity bent(BigFraction result, Dimension unit, Formula.Kind kind) {
    return new Quantity(result, unit, formula == null ? null : formula.apply(kind));
  }

  public Quantity plus(Quantity other) {
    if (!dimension.equals(other.dimension)) {
      throw new ArithmeticException(dimension + " and " + other.dimension + " do not mix");
    }
    return combined(other, value.add(other.value), dimension, Formula::plus);
  }

  public Quantity minus(Quantity other) {
    return plus(other.negated());
  }

  public Quantity times(Quantity other) {
    return combined(
        other, value.multiply(other.value), dimension.times(other.dimension), Formula::times);
  }

  public Quantity over(Quantity other) {
    if (other.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    return times(
        other.bent(
            other.value.reciprocal(),
            Dimension.NUMBER.over(other.dimension),
            Formula.Kind.RECIPROCAL));
  }

  public Quantity power(int exponent) {
    if (exponent < 0) {
      return ONE.over(power(-exponent));
    }
    Quantity half = exponent < 2 ? ONE : power(exponent / 2);
    return half.times(half).times(exponent % 2 == 1 ? this : ONE);
  }

  public Quantity negated() {
    return times(of(-1));
  }

  public Quantity abs() {
    return bent(value.abs(), dimension, Formula.Kind.ABS);
  }

  /** A plain number: the curve at this value, as the caller's own arithmetic rounds it. */
  public Quantity through(Curve curve, DoubleUnaryOperator arithmetic) {
    return bent(
        near(arithmetic.applyAsDouble(nominal().toDouble()), Dimension.NUMBER).value,
        Dimension.NUMBER,
        Formula.Kind.valueOf(curve.name()));
  }

  public Quantity floor() {
    BigInteger numerator = value.getNumerator();
    Quantity whole =
        new Quantity(
            new BigFraction(
                numerator
                    .subtract(numerator.mod(value.getDenominator()))
                    .divide(value.getDenominator())),
            dimension);
    if (isVaried()) {
      // The result stands for as long as the value stays between the same two whole numbers.
      compareTo(whole);
      compareTo(whole.plus(ONE.as(dimension)));
    }
    return whole;
  }

  /** The same value, read in another dimension's coherent unit. */
  public Quantity as(Dimension other) {
    return new Quantity(value, other, formula);
  }

  public int signum() {
    if (formula != null) {
      formula.trace().decide(formula, value.signum());
    }
    return value.signum();
  }

  public boolean isZero() {
    return signum() == 0;
  }

  public boolean isWhole() {
    return equals(floor());
  }

  /** The size of the fraction, as a measure of the work that it takes. */
  public int bits() {
    return value.getNumerator().bitLength() + value.getDenominator().bitLength();
  }

  public double toDouble() {
    if (formula != null) {
      formula.trace().loseSight();
    }
    return toDecimal(MathContext.DECIMAL128).doubleValue();
  }

  BigDecimal toDecimal(MathContext precision) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), precision);
  }

  @Override
  public int compareTo(Quantity other) {
    return minus(other).signum();
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Quantity that) || !dimension.equals(that.dimension)) {
      return false;
    }
    return isVaried() || that.isVaried() ? compareTo(that) == 0 : value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode() ^ dimension.hashCode();
  }

  /** With an SI prefix, to seven figures. */
  @Override
  public String toString() {
    return toString(7);
  }

  public String toString(int figures) {
    return QuantityText.format(nominal(), figures);
  }

  /** Without its unit, as "3/4". */
  public String toFraction() {
    return value.getNumerator()
        + (value.getDenominator().equals(BigInteger.ONE) ? "" : "/" + value.getDenominator());
  }

  /** Exactly, in ASCII and without spaces, as {@code --set} reads it. */
  public String toSetting() {
    return QuantityText.exact(nominal());
  }
}
