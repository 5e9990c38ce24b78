package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Optional;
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

  /**
   * A constant. Logic is 0 or 1.
   *
   * @param allowance what it stands for to the right of {@code ==}, if a {@code ±} led to it
   * @param percent how much of it was written in % or ppm
   */
  record Known(
      Quantity quantity,
      ChannelType type,
      Optional<Tolerance> allowance,
      Optional<Quantity> percent)
      implements Typed {
    static Known of(Quantity quantity) {
      return new Known(
          quantity, ChannelType.analogue(quantity.dimension()), Optional.empty(), Optional.empty());
    }

    static Known of(boolean truth) {
      return new Known(
          truth ? Quantity.ONE : Quantity.ZERO,
          ChannelType.LOGIC,
          Optional.empty(),
          Optional.empty());
    }

    static Known percentage(Quantity share) {
      return new Known(share, ChannelType.NUMBER, Optional.empty(), Optional.of(share));
    }

    boolean isTrue() {
      return quantity.branch();
    }

    /** Whether all of it was written as one. That is a matter of spelling, and not of values. */
    boolean isPercentage() {
      return percent.isPresent() && percent.get() == quantity;
    }

    Tolerance allowed() {
      return allowance.orElseGet(
          () -> new Tolerance(quantity, Quantity.ZERO.as(quantity.dimension())));
    }

    Known withoutAllowance() {
      return new Known(quantity, type, Optional.empty(), percent);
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
