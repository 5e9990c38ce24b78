package org.backporch.language.quantity;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * How a quantity depends on parameters that have tolerances: an exact weighted sum of products of
 * atoms. Keeping it exact lets a parameter cancel against itself, in a difference or a quotient,
 * which interval arithmetic alone cannot see.
 */
final class Formula {
  /** A longer sum is put in brackets, so that the work of one step stays small. */
  private static final int MOST_TERMS = 48;

  /** Atoms with their exponents. With none, it is 1. */
  private record Product(Map<Atom, Integer> powers) {
    static final Product ONE = new Product(Map.of());

    Product times(Product other) {
      Map<Atom, Integer> all = new LinkedHashMap<>(powers);
      other.powers.forEach((atom, power) -> all.merge(atom, power, Math::addExact));
      all.values().removeIf(power -> power == 0);
      return new Product(all);
    }

    Product inverse() {
      Map<Atom, Integer> all = new LinkedHashMap<>(powers);
      all.replaceAll((atom, power) -> -power);
      return new Product(all);
    }

    /** The atom that it is, if it is no more than one. */
    Optional<Atom> single() {
      return powers.size() == 1 && powers.containsValue(1)
          ? powers.keySet().stream().findFirst()
          : Optional.empty();
    }
  }

  private final Map<Product, BigFraction> terms;
  private final Trace trace;
  private final Affine enclosure;

  /** Takes what is known of its range from the way in which it was worked out. */
  private Formula(Map<Product, BigFraction> terms, Trace trace, Affine known) {
    this.terms = terms;
    this.trace = trace;
    enclosure = valueWith(Atom::enclosure).orBetter(known);
  }

  static Formula constant(BigFraction value, Trace trace) {
    return new Formula(
        value.signum() == 0 ? Map.of() : Map.of(Product.ONE, value), trace, Affine.UNKNOWN);
  }

  static Formula of(Atom atom, Trace trace) {
    return new Formula(
        Map.of(new Product(Map.of(atom, 1)), BigFraction.ONE), trace, Affine.UNKNOWN);
  }

  static Interval enclosing(BigFraction exact) {
    double value = exact.doubleValue();
    if (exact.getDenominator().equals(BigInteger.ONE) && exact.getNumerator().bitLength() < 53) {
      return Interval.of(value);
    }
    // Very long fractions overflow in the quick conversion.
    double near =
        exact.getNumerator().bitLength() + exact.getDenominator().bitLength() < 1000
            ? value
            : new Quantity(exact, Dimension.NUMBER).toDouble();
    return Interval.around(near, near);
  }

  Trace trace() {
    return trace;
  }

  Affine enclosure() {
    return enclosure;
  }

  boolean isConstant() {
    return terms.isEmpty() || terms.size() == 1 && terms.containsKey(Product.ONE);
  }

  /** Whether it is a weighted sum of parameters, whose slopes are then the whole truth. */
  boolean isLinear() {
    return terms.keySet().stream()
        .allMatch(
            product ->
                product.equals(Product.ONE)
                    || product.single().filter(at -> at.kind() == Atom.Kind.PARAMETER).isPresent());
  }

  Stream<Atom> atoms() {
    return terms.keySet().stream().flatMap(product -> product.powers.keySet().stream()).distinct();
  }

  BitSet parameters() {
    BitSet all = new BitSet();
    atoms().forEach(atom -> all.or(atom.parameters()));
    return all;
  }

  boolean isOpaque() {
    return atoms().anyMatch(Atom::isOpaque);
  }

  Formula plus(Formula other) {
    Map<Product, BigFraction> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((product, weight) -> sum.merge(product, weight, BigFraction::add));
    sum.values().removeIf(weight -> weight.signum() == 0);
    Formula result = new Formula(sum, trace, enclosure.plus(other.enclosure));
    return sum.size() > MOST_TERMS ? result.grouped() : result;
  }

  Formula times(Formula other) {
    if (terms.size() > 1 && other.terms.size() <= 1) {
      return other.times(this);
    } else if (terms.isEmpty() || other.terms.isEmpty()) {
      return constant(BigFraction.ZERO, trace);
    } else if (terms.size() > 1) {
      return grouped().times(other.grouped());
    }
    Map.Entry<Product, BigFraction> factor = terms.entrySet().iterator().next();
    Formula rest = other.terms.size() > 1 && hasGroupOf(other) ? other.grouped() : other;
    Map<Product, BigFraction> products = new LinkedHashMap<>();
    rest.terms.forEach(
        (product, weight) ->
            products.put(product.times(factor.getKey()), weight.multiply(factor.getValue())));
    return new Formula(products, trace, enclosure.times(other.enclosure)).ungrouped();
  }

  private boolean hasGroupOf(Formula sum) {
    return atoms().anyMatch(atom -> atom.kind() == Atom.Kind.GROUP)
        && sum.grouped().atoms().anyMatch(group -> atoms().anyMatch(group::equals));
  }

  /** As a single term. Sums that differ only by a factor share one atom. */
  private Formula grouped() {
    if (terms.size() == 1) {
      return this;
    }
    BigFraction scale =
        terms.values().stream().map(BigFraction::abs).max(BigFraction::compareTo).orElseThrow();
    Formula unit = constant(scale.reciprocal(), trace).times(this);
    Formula opposite = unit.negated();
    boolean flipped = trace.knows(Atom.Kind.GROUP, List.of(opposite));
    Atom group = trace.atom(Atom.Kind.GROUP, List.of(flipped ? opposite : unit));
    return new Formula(
        Map.of(new Product(Map.of(group, 1)), flipped ? scale.negate() : scale), trace, enclosure);
  }

  /** A short sum that is left alone in its brackets needs them no longer. */
  private Formula ungrouped() {
    if (terms.size() != 1) {
      return this;
    }
    Map.Entry<Product, BigFraction> term = terms.entrySet().iterator().next();
    return term.getKey()
        .single()
        .filter(atom -> atom.kind() == Atom.Kind.GROUP)
        .map(group -> group.operands().get(0))
        .filter(sum -> sum.terms.size() <= MOST_TERMS)
        .map(constant(term.getValue(), trace)::times)
        .orElse(this);
  }

  Formula negated() {
    return constant(BigFraction.MINUS_ONE, trace).times(this);
  }

  Formula reciprocal() {
    Map.Entry<Product, BigFraction> term = grouped().terms.entrySet().iterator().next();
    return new Formula(
            Map.of(term.getKey().inverse(), term.getValue().reciprocal()),
            trace,
            enclosure.reciprocal())
        .ungrouped();
  }

  Formula through(Atom.Kind function) {
    return of(trace.atom(function, List.of(this)), trace);
  }

  Formula angle(Formula x) {
    return of(trace.atom(Atom.Kind.ANGLE, List.of(this, x)), trace);
  }

  Formula abs() {
    if (staysAboveZero(false)) {
      return this;
    }
    Formula opposite = negated();
    if (opposite.staysAboveZero(false)) {
      return opposite;
    }
    return (trace.knows(Atom.Kind.ABS, List.of(opposite)) ? opposite : this).through(Atom.Kind.ABS);
  }

  Formula step() {
    if (staysAboveZero(true)) {
      return constant(BigFraction.ONE, trace);
    }
    return negated().staysAboveZero(false)
        ? constant(BigFraction.ZERO, trace)
        : through(Atom.Kind.STEP);
  }

  /** Given the floor at one point. */
  Formula floor(BigInteger here) {
    Formula whole = constant(new BigFraction(here), trace);
    Formula fraction = plus(whole.negated());
    boolean steady =
        fraction.staysAboveZero(false)
            && constant(BigFraction.ONE, trace).plus(fraction.negated()).staysAboveZero(true);
    return steady ? whole : through(Atom.Kind.FLOOR);
  }

  /** Throughout the trace's ranges. Unless strictly, it may also be zero. */
  boolean staysAboveZero(boolean strictly) {
    Interval range = enclosure.range();
    if (range.low() > 0 || !strictly && range.low() == 0) {
      return true;
    }
    return range.high() >= 0
        && exactRange().filter(exact -> exact.low().signum() >= (strictly ? 1 : 0)).isPresent();
  }

  /** Empty where it has no bounds. */
  Optional<ExactRange> exactRange() {
    Optional<ExactRange> sum = Optional.of(ExactRange.of(BigFraction.ZERO));
    for (Map.Entry<Product, BigFraction> term : terms.entrySet()) {
      Optional<ExactRange> product = Optional.of(ExactRange.of(term.getValue()));
      for (Map.Entry<Atom, Integer> factor : term.getKey().powers.entrySet()) {
        Optional<ExactRange> power =
            factor.getKey().exactRange().flatMap(range -> range.power(factor.getValue()));
        product = product.flatMap(sofar -> power.map(sofar::times));
      }
      Optional<ExactRange> whole = product;
      sum = sum.flatMap(sofar -> whole.map(sofar::plus));
    }
    return sum;
  }

  Affine valueWith(Function<Atom, Affine> valueOf) {
    Affine sum = Affine.ZERO;
    for (Map.Entry<Product, BigFraction> term : terms.entrySet()) {
      Affine product = Affine.of(enclosing(term.getValue()));
      for (Map.Entry<Atom, Integer> factor : term.getKey().powers.entrySet()) {
        product = product.times(valueOf.apply(factor.getKey()).power(factor.getValue()));
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Formula that && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }
}
