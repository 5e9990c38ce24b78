package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Scanning;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Declaration;

/** The arguments of one use of a primitive or rule, with the range checks that they share. */
final class Arguments {
  private final Instance instance;
  private final Origin origin;

  Arguments(Instance instance, Origin origin) {
    this.instance = instance;
    this.origin = origin;
  }

  Origin origin() {
    return origin;
  }

  Wiring wiring() {
    return instance.pass().wiring();
  }

  Quantity sampleRate() {
    return instance.pass().sampleRate();
  }

  Optional<Scanning> scanning() {
    return instance.raster().map(raster -> raster.scanning(origin));
  }

  Value.Typed typed(String name) {
    return about(name, () -> Types.wired(instance.member(name, origin), origin));
  }

  Value.Typed analogue(String name) {
    return about(name, () -> Types.analogue(typed(name), quoted(name), origin));
  }

  /** For an input that is read a sample late, and so may depend on the primitive's own output. */
  Value.Signal later(String name, ChannelType type) {
    return instance
        .pass()
        .later(
            type,
            origin,
            () -> about(name, () -> Types.require(typed(name), type, quoted(name), origin)));
  }

  Quantity constant(String name) {
    return about(name, () -> Types.constant(typed(name), quoted(name), origin).quantity());
  }

  Quantity positive(String name) {
    return checked(name, constant(name).signum() > 0, "above zero");
  }

  Quantity notNegative(String name) {
    return checked(name, isNotNegative(constant(name)), "zero or more");
  }

  static boolean isNotNegative(Quantity value) {
    return value.isAtLeast(Quantity.ZERO.as(value.dimension()));
  }

  int whole(String name, int least, int most) {
    Quantity value = constant(name);
    boolean fits = value.isWhole() && value.toDouble() >= least && value.toDouble() <= most;
    return (int) checked(name, fits, "a whole number from " + least + " to " + most).toDouble();
  }

  /** A time that takes memory or work for each sample that it spans. */
  Quantity span(String name, int mostSamples) {
    Quantity rate = sampleRate();
    return about(name, () -> limited(notNegative(name), rate, mostSamples, quoted(name), origin));
  }

  static Quantity limited(
      Quantity time, Quantity sampleRate, int mostSamples, String what, Origin origin) {
    Quantity longest = Quantity.of(mostSamples).over(sampleRate);
    if (!longest.isAtLeast(time)) {
      throw Fault.of(
          Code.LIMIT_EXCEEDED,
          origin,
          what
              + " is "
              + time
              + ", but may be at most "
              + mostSamples
              + " samples, which is "
              + longest.toString(4));
    }
    return time;
  }

  List<Quantity> list(String name, int longest) {
    if (instance.member(name, origin) instanceof Value.Listed list
        && list.elements().size() <= longest) {
      return list.elements();
    }
    throw refusal(name, "a list of at most " + longest + " numbers in brackets");
  }

  Quantity checked(String name, boolean holds, String allowed) {
    if (!holds) {
      throw refusal(name, allowed + ", but is " + constant(name));
    }
    return constant(name);
  }

  /** Does work whose faults are all due to one argument. */
  <T> T about(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (Fault fault) {
      throw Blame.on(instance.argumentFor(name), fault);
    }
  }

  private Fault refusal(String name, String allowed) {
    return Blame.on(instance.argumentFor(name), refusal(quoted(name) + " must be " + allowed));
  }

  Fault refusal(String message) {
    return Fault.of(Code.BAD_ARGUMENT, origin, message);
  }

  Value colourBars() {
    return instance.pass().colourBars(origin);
  }

  Value.Signal add(Element element, ChannelType type, Value.Typed... inputs) {
    return wiring().add(element, type, origin, List.of(inputs));
  }

  private String quoted(String name) {
    return "'" + name + "' of " + ((Declaration) instance.definition()).getName();
  }
}
