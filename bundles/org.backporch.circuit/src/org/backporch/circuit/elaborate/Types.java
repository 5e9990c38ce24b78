package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Which values may stand where. */
final class Types {
  private Types() {}

  /** A block with a single output stands for that output. */
  static Value.Typed wired(Value value, Origin origin) {
    if (value instanceof Value.Typed typed) {
      return typed;
    }
    if (value instanceof Instance instance && instance.outputs().size() == 1) {
      return wired(instance.valueOf(instance.outputs().get(0)), origin);
    }
    String hint =
        value instanceof Instance instance && !instance.outputs().isEmpty()
            ? "; choose one of its outputs: "
                + instance.outputs().stream()
                    .map(output -> "." + output.getName())
                    .collect(Collectors.joining(", "))
            : "";
    throw Fault.of(
        Code.TYPE_MISMATCH,
        origin,
        "a channel or a quantity is needed here, but this is " + value.describe() + hint);
  }

  /** A plain 0 fits every dimension, and a level in dB is also an amplitude ratio. */
  static Optional<Value.Typed> converted(Value.Typed value, ChannelType wanted) {
    if (value.type().equals(wanted) || wanted.is(ChannelType.Kind.UNKNOWN)) {
      return Optional.of(value);
    } else if (value instanceof Value.Signal signal && signal.is(ChannelType.Kind.UNKNOWN)) {
      return Optional.of(new Value.Signal(signal.id(), wanted));
    } else if (isPlainZero(value) && wanted.is(ChannelType.Kind.ANALOGUE)) {
      return Optional.of(Value.Known.of(Quantity.ZERO.as(wanted.dimension())));
    } else if (isFixedLevel(value) && wanted.equals(ChannelType.NUMBER)) {
      return Optional.of(Folding.ratio((Value.Known) value));
    }
    return Optional.empty();
  }

  static boolean isPlainZero(Value.Typed value) {
    return value instanceof Value.Known known
        && known.type().equals(ChannelType.NUMBER)
        && !known.quantity().isVaried()
        && known.quantity().isZero();
  }

  static boolean isFixedLevel(Value.Typed value) {
    return value instanceof Value.Known && value.type().dimension().equals(Dimension.LEVEL);
  }

  static Value.Typed require(Value value, ChannelType wanted, String what, Origin origin) {
    Value.Typed typed = wired(value, origin);
    return converted(typed, wanted)
        .orElseThrow(
            () ->
                mismatch(
                    typed,
                    wanted,
                    origin,
                    what + " must be " + wanted + ", but is " + typed.type()));
  }

  static Value.Typed analogue(Value value, String what, Origin origin) {
    Value.Typed typed = wired(value, origin);
    if (!typed.is(ChannelType.Kind.ANALOGUE) && !typed.is(ChannelType.Kind.UNKNOWN)) {
      throw Fault.of(
          Code.TYPE_MISMATCH, origin, what + " must be analogue, but is " + typed.type());
    }
    return typed;
  }

  static Value.Known constant(Value value, String what, Origin origin) {
    if (wired(value, origin) instanceof Value.Known known) {
      return known;
    }
    throw Fault.of(
        Code.TYPE_MISMATCH,
        origin,
        what + " must be a constant, but it changes as the circuit runs");
  }

  /** Both values in one type. */
  static List<Value.Typed> alike(Value.Typed left, Value.Typed right, String what, Origin origin) {
    boolean leftYields =
        left.is(ChannelType.Kind.UNKNOWN)
            || isPlainZero(left)
            || isFixedLevel(left) && !isPlainZero(right);
    ChannelType shared = leftYields ? right.type() : left.type();
    Optional<Value.Typed> first = converted(left, shared);
    Optional<Value.Typed> second = converted(right, shared);
    if (first.isEmpty() || second.isEmpty()) {
      throw mismatch(
          left,
          right.type(),
          origin,
          "cannot " + what + " " + left.type() + " and " + right.type());
    }
    return List.of(first.get(), second.get());
  }

  private static Fault mismatch(
      Value.Typed value, ChannelType other, Origin origin, String message) {
    boolean units = value.is(ChannelType.Kind.ANALOGUE) && other.is(ChannelType.Kind.ANALOGUE);
    return Fault.of(units ? Code.UNIT_MISMATCH : Code.TYPE_MISMATCH, origin, message);
  }
}
