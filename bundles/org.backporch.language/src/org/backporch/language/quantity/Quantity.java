package org.backporch.language.quantity;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.hipparchus.fraction.BigFraction;

/** An exact rational value in coherent units: volts, seconds, turns and decibels. */
public record Quantity(BigFraction value, Dimension dimension) implements Comparable<Quantity> {
  public static final Quantity ZERO = of(0);
  public static final Quantity ONE = of(1);

  public static Quantity of(long number) {
    return new Quantity(new BigFraction(number), Dimension.NUMBER);
  }

  public static Quantity of(BigDecimal number, Dimension dimension) {
    BigFraction scale = new BigFraction(10).pow(-number.scale());
    return new Quantity(scale.multiply(number.unscaledValue()), dimension);
  }

  /** For irrational results and measurements: the shortest decimal that gives this double. */
  public static Quantity near(double value, Dimension dimension) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("the result is not a finite number");
    }
    return of(BigDecimal.valueOf(value), dimension);
  }

  public Quantity plus(Quantity other) {
    return new Quantity(value.add(alike(other).value), dimension);
  }

  public Quantity minus(Quantity other) {
    return plus(other.negated());
  }

  public Quantity times(Quantity other) {
    return new Quantity(value.multiply(other.value), dimension.times(other.dimension));
  }

  public Quantity over(Quantity other) {
    if (other.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    return new Quantity(value.divide(other.value), dimension.over(other.dimension));
  }

  public Quantity power(int exponent) {
    return exponent < 0
        ? ONE.over(power(-exponent))
        : new Quantity(value.pow(exponent), dimension.power(exponent));
  }

  public Quantity negated() {
    return new Quantity(value.negate(), dimension);
  }

  public Quantity abs() {
    return new Quantity(value.abs(), dimension);
  }

  public Quantity floor() {
    BigInteger numerator = value.getNumerator();
    BigInteger whole =
        numerator.subtract(numerator.mod(value.getDenominator())).divide(value.getDenominator());
    return new Quantity(new BigFraction(whole), dimension);
  }

  /** The same value, read in another dimension's coherent unit. */
  public Quantity as(Dimension other) {
    return new Quantity(value, other);
  }

  public int signum() {
    return value.getNumerator().signum();
  }

  public boolean isZero() {
    return signum() == 0;
  }

  public boolean isWhole() {
    return value.getDenominator().equals(BigInteger.ONE);
  }

  public double toDouble() {
    return toDecimal(MathContext.DECIMAL128).doubleValue();
  }

  BigDecimal toDecimal(MathContext precision) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), precision);
  }

  @Override
  public int compareTo(Quantity other) {
    return value.compareTo(alike(other).value);
  }

  private Quantity alike(Quantity other) {
    if (!dimension.equals(other.dimension)) {
      throw new ArithmeticException(dimension + " and " + other.dimension + " do not mix");
    }
    return other;
  }

  /** With an SI prefix, to seven figures. */
  @Override
  public String toString() {
    return QuantityText.format(this, 7);
  }

  public String toString(int figures) {
    return QuantityText.format(this, figures);
  }
}
