package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Origin;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Binary;
import org.backporch.model.Conditional;
import org.backporch.model.Expression;
import org.backporch.model.Parenthesized;
import org.eclipse.emf.ecore.EObject;

/** Evaluates one {@code ±}. To the right of {@code ==} it is the error allowed; else a part. */
final class PlusOrMinus {
  /** The comparisons whose right side may allow an error. */
  static final Set<String> EQUALITIES = Set.of("==", "!=", "≠");

  private final Binary binary;
  private final Pass pass;
  private final Origin origin;

  PlusOrMinus(Binary binary, Instance scope) {
    this.binary = binary;
    pass = scope.pass();
    origin = scope.origin(binary);
  }

  Value of(Value left, Value right) {
    Value.Known nominal = constant(left, "a value with a tolerance");
    Value.Known spread = constant(right, "a tolerance");
    if (Types.isFixedLevel(spread) && !Types.isFixedLevel(nominal) && !Types.isPlainZero(nominal)) {
      Value gain = of(Value.Known.of(Quantity.ZERO.as(Dimension.LEVEL)), spread);
      return new Arithmetic(pass.wiring(), origin)
          .apply(
              Operation.MULTIPLY,
              Value.Known.of(nominal.quantity()),
              Types.require(gain, ChannelType.NUMBER, "a tolerance", origin));
    }
    List<Value.Typed> both =
        Types.alike(
            nominal,
            Value.Known.of(absolute(nominal, spread).abs()),
            "make a tolerance of",
            origin);
    Tolerance range =
        new Tolerance(
            ((Value.Known) both.get(0)).quantity(), ((Value.Known) both.get(1)).quantity());
    if (!range.spread().isVaried() && range.spread().isZero()) {
      return both.get(0);
    }
    Quantity value = isCompared() ? range.nominal() : pass.parts().place(origin, range);
    return new Value.Known(
        value,
        both.get(0).type(),
        Optional.of(range),
        nominal.isPercentage() ? Optional.of(value) : Optional.empty());
  }

  private Value.Known constant(Value value, String what) {
    return Types.constant(Types.analogue(value, what, origin), what, origin);
  }

  /** A percentage is a share of the value. So is any plain number, if the value has a unit. */
  private Quantity absolute(Value.Known nominal, Value.Known spread) {
    Quantity written = spread.quantity();
    if (!spread.type().equals(ChannelType.NUMBER)) {
      return written;
    } else if (!nominal.type().equals(ChannelType.NUMBER)) {
      return nominal.quantity().times(written);
    }
    return spread
        .percent()
        .filter(share -> !isShareTaken())
        .map(share -> written.minus(share).plus(share.times(nominal.quantity().abs())))
        .orElse(written);
  }

  /** As in {@code k ± 2 % * k}. */
  private boolean isShareTaken() {
    List<String> factors = factorsOf(binary.getRight()).map(Demand::textOf).toList();
    List<String> value = factorsOf(binary.getLeft()).map(Demand::textOf).toList();
    return factors.size() > value.size() && factors.containsAll(value);
  }

  private static Stream<Expression> factorsOf(Expression expression) {
    if (expression instanceof Parenthesized brackets) {
      return factorsOf(brackets.getInner());
    }
    return expression instanceof Binary product && Set.of("*", "×").contains(product.getOperator())
        ? Stream.concat(factorsOf(product.getLeft()), factorsOf(product.getRight()))
        : Stream.of(expression);
  }

  private boolean isCompared() {
    EObject at = binary;
    while (at.eContainer() instanceof Parenthesized || at.eContainer() instanceof Conditional) {
      at = at.eContainer();
    }
    return at.eContainer() instanceof Binary comparison
        && EQUALITIES.contains(comparison.getOperator())
        && comparison.getRight() == at;
  }
}
