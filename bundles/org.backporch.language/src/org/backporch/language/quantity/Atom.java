package org.backporch.language.quantity;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A factor in a formula: a parameter, or a function of other formulas. A trace makes each only
 * once, so that it cancels against itself.
 */
final class Atom {
  /** What an atom stands for. */
  enum Kind {
    PARAMETER,
    /** A figure of which only an enclosure is known. Its operands are what stood in the way. */
    ENCLOSED,
    /** A sum in brackets. */
    GROUP,
    ABS,
    SQRT,
    SIN,
    EXP,
    LOG,
    /** Of y, then x. */
    ANGLE,
    FLOOR,
    /** 1 above zero, otherwise 0. */
    STEP
  }

  private final Kind kind;
  private final String name;
  private final List<Formula> operands;
  private final Affine enclosure;
  private final Optional<ExactRange> exact;
  private final BitSet parameters = new BitSet();
  private final boolean opaque;

  /** A parameter, by its number in the trace. */
  Atom(String name, int index, Interval range, Optional<ExactRange> exact) {
    kind = Kind.PARAMETER;
    this.name = name;
    operands = List.of();
    enclosure = Affine.parameter(index, range);
    this.exact = exact;
    parameters.set(index);
    opaque = false;
  }

  /** A figure that was worked out from these parameters. */
  Atom(Affine enclosure, BitSet parameters, List<Formula> obstacles, boolean opaque) {
    kind = Kind.ENCLOSED;
    name = "";
    operands = List.copyOf(obstacles);
    this.enclosure = enclosure;
    exact = Optional.empty();
    this.parameters.or(parameters);
    this.opaque = opaque;
  }

  Atom(Kind kind, List<Formula> operands) {
    this.kind = kind;
    name = "";
    this.operands = operands;
    enclosure = applied(Formula::enclosure);
    exact =
        kind == Kind.GROUP && operands.get(0).isLinear()
            ? operands.get(0).exactRange()
            : Optional.empty();
    operands.forEach(operand -> parameters.or(operand.parameters()));
    opaque = operands.stream().anyMatch(Formula::isOpaque);
  }

  private Affine applied(Function<Formula, Affine> valueOf) {
    Affine x = valueOf.apply(operands.get(0));
    Interval range = x.range();
    return switch (kind) {
      case GROUP -> x;
      case ABS -> x.abs();
      case SQRT -> x.sqrt();
      case SIN -> x.sin();
      case EXP -> x.exp();
      case LOG -> x.log();
      case ANGLE -> Affine.angle(x, valueOf.apply(operands.get(1)));
      case FLOOR -> {
        Interval steps = new Interval(Math.floor(range.low()), Math.floor(range.high()));
        // Over many steps it follows its operand, and a remainder stays small.
        yield steps.high() - steps.low() < 2
            ? Affine.of(steps)
            : x.plus(Affine.of(new Interval(-1, 0))).within(steps);
      }
      case STEP -> Affine.of(new Interval(range.low() > 0 ? 1 : 0, range.high() > 0 ? 1 : 0));
      case PARAMETER, ENCLOSED -> throw new IllegalStateException(kind + " is no function");
    };
  }

  /** Over other ranges than its trace's own. */
  Affine over(Map<String, Interval> box, Map<Atom, Affine> known) {
    if (kind == Kind.PARAMETER) {
      return box.containsKey(name) ? Affine.of(box.get(name)) : enclosure;
    } else if (kind == Kind.ENCLOSED) {
      return Affine.UNKNOWN;
    }
    if (!known.containsKey(this)) {
      known.put(this, applied(operand -> operand.valueWith(atom -> atom.over(box, known))));
    }
    return known.get(this);
  }

  Kind kind() {
    return kind;
  }

  List<Formula> operands() {
    return operands;
  }

  Affine enclosure() {
    return enclosure;
  }

  /** Empty where it has no bounds. */
  Optional<ExactRange> exactRange() {
    return exact.or(() -> ExactRange.of(enclosure.range()));
  }

  BitSet parameters() {
    return parameters;
  }

  boolean isOpaque() {
    return opaque;
  }
}
