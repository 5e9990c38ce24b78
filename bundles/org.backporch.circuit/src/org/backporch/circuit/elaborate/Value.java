package org.backporch.circuit.elaborate;

import java.util.List;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Claim;
import org.backporch.language.quantity.Quantity;

/** What an expression evaluates to during elaboration. */
interface Value {
  /** For messages: "a voltage", "a list". */
  String describe();

  /** A value that can be wired: a constant or a channel. */
  interface Typed extends Value {
    ChannelType type();

    @Override
    default String describe() {
      return type().toString();
    }

    default boolean is(ChannelType.Kind kind) {
      return type().is(kind);
    }
  }

  /** A constant. Logic is 0 or 1. The tolerance is absolute, and arithmetic drops it. */
  record Known(Quantity quantity, ChannelType type, Quantity tolerance) implements Typed {
    static Known of(Quantity quantity) {
      return new Known(
          quantity,
          ChannelType.analogue(quantity.dimension()),
          Quantity.ZERO.as(quantity.dimension()));
    }

    static Known of(boolean truth) {
      return new Known(truth ? Quantity.ONE : Quantity.ZERO, ChannelType.LOGIC, Quantity.ZERO);
    }

    boolean isTrue() {
      return !quantity.isZero();
    }
  }

  /** A channel, by its id in the {@link Wiring}. */
  record Signal(int id, ChannelType type) implements Typed {}

  /** Constants in brackets. */
  record Listed(List<Quantity> elements) implements Value {
    @Override
    public String describe() {
      return "a list";
    }
  }

  /** The use of a rule, which only {@code require} accepts. */
  record Claimed(Claim claim) implements Value {
    @Override
    public String describe() {
      return "a rule, which belongs after 'require'";
    }
  }
}
