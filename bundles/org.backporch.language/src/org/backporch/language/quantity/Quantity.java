package org.backporch.language.quantity;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;

/**
 * An exact rational value in coherent units: volts, seconds, turns and decibels. During a tolerance
 * proof it also carries its formula, and tells its {@link Trace} of every decision taken on it.
 */
public final class Quantity implements Comparable<Quantity> {
  public static final Quantity ZERO = of(0);
  public static final Quantity ONE = of(1);

  /** Up to here, the exponential fits a double. */
  private static final int LARGEST_EXPONENT = 709;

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
    this.formula = formula == null || formula.isConstant() ? null : formula;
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

  BigFraction value() {
    return value;
  }

  public Dimension dimension() {
    return dimension;
  }

  /** Whether it depends on a parameter that a proof is varying. */
  public boolean isVaried() {
    peek();
    return formula != null;
  }

  /** Every value that it takes over the ranges of a proof. Without one, its own value. */
  public Interval enclosure() {
    peek();
    if (formula != null) {
      formula.trace().explore(formula);
      return formula.enclosure().range();
    }
    return Interval.of(toDouble());
  }

  /** The same, with how it moves as each parameter does. */
  public Affine affine() {
    peek();
    if (formula != null) {
      formula.trace().read(formula);
      return formula.enclosure();
    }
    return Affine.of(Formula.enclosing(value));
  }

  /** The proof that is varying it. */
  public Optional<Trace> trace() {
    peek();
    return Optional.ofNullable(formula).map(Formula::trace);
  }

  /** The names of the varied parameters that it depends on. */
  public Set<String> parameters() {
    peek();
    return formula == null ? Set.of() : formula.trace().namesOf(formula.parameters());
  }

  /** The value at this point alone, for reports. Nothing may be decided on it. */
  public Quantity nominal() {
    peek();
    return following(null);
  }

  /** Marks a look at the value that a proof cannot follow. */
  private void peek() {
    if (formula != null && (Wariness.isWary() || formula.trace().isOnOtherThread())) {
      formula.trace().loseSight(formula);
    }
  }

  private Quantity combined(
      Quantity other, BigFraction result, Dimension unit, BinaryOperator<Formula> operation) {
    if (formula == null && other.formula == null) {
      return new Quantity(result, unit);
    }
    Trace trace = (formula != null ? formula : other.formula).trace();
    return new Quantity(result, unit, operation.apply(formulaIn(trace), other.formulaIn(trace)));
  }

  Formula formulaIn(Trace trace) {
    return formula != null ? formula : Formula.constant(value, trace);
  }

  private Quantity bent(BigFraction result, Dimension unit, UnaryOperator<Formula> operation) {
    return new Quantity(result, unit, formula == null ? null : operation.apply(formula));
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
            other.value.reciprocal(), Dimension.NUMBER.over(other.dimension), Formula::reciprocal));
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
    return bent(value.abs(), dimension, Formula::abs);
  }

  /** Without a comparison, which a tolerance proof would have to keep on one side. */
  public Quantity min(Quantity other) {
    return plus(other).minus(minus(other).abs()).over(of(2));
  }

  /** Likewise. */
  public Quantity max(Quantity other) {
    return plus(other).plus(minus(other).abs()).over(of(2));
  }

  /** A plain number: the curve at this value, as the caller's own arithmetic rounds it. */
  public Quantity through(Curve curve, DoubleUnaryOperator arithmetic) {
    peek();
    Quantity result =
        bent(
            near(arithmetic.applyAsDouble(following(null).toDouble()), Dimension.NUMBER).value,
            Dimension.NUMBER,
            operand -> operand.through(Atom.Kind.valueOf(curve.name())));
    if (formula != null) {
      // Where the curve has no finite value, the caller's arithmetic would fail.
      switch (curve) {
        case SQRT -> formula.trace().decide(formula, false);
        case LOG -> formula.trace().decide(formula, true);
        case EXP -> compareTo(of(LARGEST_EXPONENT).as(dimension));
        case SIN -> {}
      }
    }
    return result;
  }

  /** The angle of the point (x, this) in turns, given its value here. */
  public Quantity angleWith(Quantity x, Quantity here) {
    peek();
    x.peek();
    return combined(x, here.value, here.dimension, Formula::angle);
  }

  /** This formula, with its value as the caller's own arithmetic rounds it. */
  public Quantity roundedTo(Quantity here) {
    peek();
    return here.following(formula);
  }

  /** A proof relies on the result being the same throughout its ranges. */
  public Quantity floor() {
    Quantity whole = floored().following(null);
    if (formula != null) {
      isAtLeast(whole);
      compareTo(whole.plus(ONE.as(dimension)));
    }
    return whole;
  }

  /** The floor, which is itself varied where it steps within a proof's ranges. */
  public Quantity floored() {
    BigInteger numerator = value.getNumerator();
    BigInteger whole =
        numerator.subtract(numerator.mod(value.getDenominator())).divide(value.getDenominator());
    return bent(new BigFraction(whole), dimension, operand -> operand.floor(whole));
  }

  /** 1 if this is above zero and otherwise 0: a comparison that a proof can put off. */
  public Quantity aboveZero() {
    return bent(
        value.signum() > 0 ? BigFraction.ONE : BigFraction.ZERO, Dimension.NUMBER, Formula::step);
  }

  /** Unlike {@link #compareTo}, this can be proved of a range that touches the limit. */
  public boolean isAtLeast(Quantity limit) {
    Quantity excess = minus(limit);
    if (excess.formula != null && excess.value.signum() >= 0) {
      excess.formula.trace().decide(excess.formula, false);
      return true;
    }
    return excess.signum() >= 0;
  }

  /** Whether that is known to be so throughout a proof's ranges. A "no" shows nothing. */
  public boolean isSurelyAtLeast(Quantity limit) {
    Quantity excess = minus(limit);
    excess.peek();
    return excess.formula == null ? excess.signum() >= 0 : excess.formula.staysAboveZero(false);
  }

  /**
   * Whether a logic value is true. If it may be either, the proof runs the caller once for each
   * answer.
   */
  public boolean branch() {
    return formula == null ? !isZero() : formula.trace().fork(formula).orElseGet(() -> !isZero());
  }

  /** The same value, read in another dimension's coherent unit. */
  public Quantity as(Dimension other) {
    return new Quantity(value, other, formula);
  }

  public int signum() {
    if (formula != null) {
      if (value.signum() >= 0) {
        formula.trace().decide(formula, value.signum() > 0);
      }
      if (value.signum() <= 0) {
        formula.trace().decide(negated().formula, value.signum() < 0);
      }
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
    peek();
    return value.getNumerator().bitLength() + value.getDenominator().bitLength();
  }

  public double toDouble() {
    if (formula != null) {
      formula.trace().loseSight(formula);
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
    return formula != null || that.formula != null
        ? compareTo(that) == 0
        : value.equals(that.value);
  }

  /** Keys that differ here may meet elsewhere in a proof's ranges, and no hash map would notice. */
  @Override
  public int hashCode() {
    if (formula != null) {
      formula.trace().loseSight(formula);
    }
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
    peek();
    return value.getNumerator()
        + (value.getDenominator().equals(BigInteger.ONE) ? "" : "/" + value.getDenominator());
  }

  /** Exactly, in ASCII and without spaces, as {@code --set} reads it. */
  public String toSetting() {
    return QuantityText.exact(nominal());
  }
}
