package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Quantity;

/** Builds the primitives that {@code standard.core} declares. */
final class Primitives {
  private static final int MAX_CELLS = 1 << 24;
  private static final int MAX_PICTURE_SIDE = 8192;
  private static final int MAX_SWEEP_SAMPLES = 1 << 15;

  private Primitives() {}

  static Value build(String name, Arguments in) {
    Arithmetic arithmetic = new Arithmetic(in.wiring(), in.origin());
    return switch (name) {
      case "abs", "sqrt", "floor", "exp", "log", "sin" ->
          in.about("x", () -> arithmetic.apply(operation(name), in.typed("x")));
      case "min", "max" -> arithmetic.apply(operation(name), in.typed("a"), in.typed("b"));
      case "atan2" -> arithmetic.apply(Operation.ATAN2, in.typed("y"), in.typed("x"));
      case "delay" -> Filters.delay(in);
      case "varyingDelay" -> Filters.varying(in);
      case "pitchOf" -> in.add(new Element.Pitch(), ChannelType.FREQUENCY, in.analogue("wave"));
      case "bandpass" -> Filters.band(in);
      case "transversal" -> Filters.transversal(in);
      case "network" -> Filters.network(in);
      case "clock" ->
          in.add(
              new Element.Clock(in.notNegative("rate"), in.constant("start")), ChannelType.PULSE);
      case "rising" -> in.add(new Element.Edge(), ChannelType.PULSE, in.typed("x"));
      case "since" -> in.add(new Element.Since(), ChannelType.TIME, in.typed("event"));
      case "interval" ->
          in.add(new Element.Stopwatch(), ChannelType.TIME, in.typed("from"), in.typed("to"));
      case "noise" ->
          in.add(new Element.Noise(in.whole("seed", 0, Integer.MAX_VALUE)), ChannelType.NUMBER);
      case "anyBetween" -> uncertain(in);
      case "testedBy" -> tested(in);
      case "store" -> store(in);
      case "colourBars" -> in.colourBars();
      case "pixel" -> pixel(in);
      case "scan" -> scan(in);
      case "display" ->
          in.add(
              new Element.Display(sweep(in)),
              ChannelType.PICTURE,
              in.typed("red"),
              in.typed("green"),
              in.typed("blue"),
              in.typed("sweep"),
              row(in),
              in.typed("frame"));
      default ->
          throw new IllegalStateException("the library declares an unknown primitive " + name);
    };
  }

  private static Operation operation(String name) {
    return Operation.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static Value uncertain(Arguments in) {
    List<Value.Typed> bounds =
        Types.alike(in.analogue("low"), in.analogue("high"), "range between", in.origin());
    List<Quantity> values =
        bounds.stream()
            .map(bound -> Types.constant(bound, "a bound", in.origin()).quantity())
            .toList();
    return in.add(new Element.Uncertain(values.get(0), values.get(1)), bounds.get(0).type());
  }

  private static Value tested(Arguments in) {
    if (Assumed.enclosing(in.origin()).isEmpty()) {
      throw in.refusal("testedBy says how an assumption is tested, and belongs in an 'assume'");
    }
    Value.Typed value = in.typed("value");
    Value.Typed at = in.typed("at");
    if (!at.is(ChannelType.Kind.PULSE) && !at.is(ChannelType.Kind.LOGIC)) {
      throw in.refusal("'at' of testedBy must be a pulse or a logic level, but is " + at.type());
    }
    in.add(
        new Element.Test(),
        ChannelType.LOGIC,
        in.typed("condition"),
        at,
        Value.Known.of(in.positive("inARow")));
    return value;
  }

  private static Value store(Arguments in) {
    Value.Typed value = in.analogue("value");
    return in.add(
        new Element.Store(in.whole("cells", 1, MAX_CELLS)),
        value.type(),
        in.typed("address"),
        value,
        in.later("write", ChannelType.LOGIC));
  }

  private static Value scan(Arguments in) {
    Value.Typed scene = in.typed("scene");
    if (!(in.wiring().draftOf((Value.Signal) scene).element() instanceof Element.Port)) {
      throw in.refusal("only a picture that is an input of the system can be scanned");
    }
    return in.add(
        new Element.Scan(in.whole("colour", 0, 2), sweep(in)),
        ChannelType.NUMBER,
        scene,
        in.typed("sweep"),
        row(in),
        in.typed("frame"));
  }

  /** A register on the display's own gun, sweep and row. */
  private static Value pixel(Arguments in) {
    Node display = in.wiring().draftOf((Value.Signal) in.typed("shown"));
    if (!(display.element() instanceof Element.Display screen)) {
      throw in.refusal("only a displayed picture has pixels");
    }
    Arithmetic arithmetic = new Arithmetic(in.wiring(), in.origin());
    IntFunction<Value.Signal> input = index -> in.wiring().signal(display.input(index));
    // A pulse reads the sample before it, which on average is half a sample early.
    Quantity when =
        in.notNegative("across")
            .times(screen.sweep().duration())
            .plus(Quantity.ONE.over(in.sampleRate().times(Quantity.of(2))));
    Value.Typed there =
        Filters.delayed(input.apply(3), when, in.sampleRate(), in.wiring(), in.origin());
    Value.Typed onRow = arithmetic.apply(Operation.EQUAL, input.apply(4), in.typed("row"));
    return in.add(
        new Element.Register(Quantity.ZERO),
        ChannelType.NUMBER,
        arithmetic.gate(there, onRow),
        input.apply(in.whole("colour", 0, 2)));
  }

  private static Value.Typed row(Arguments in) {
    return in.add(
        new Element.Register(Quantity.ONE.negated()),
        ChannelType.NUMBER,
        in.typed("sweep"),
        in.typed("row"));
  }

  private static Element.Sweep sweep(Arguments in) {
    in.positive("duration");
    return new Element.Sweep(
        in.span("duration", MAX_SWEEP_SAMPLES),
        in.whole("columns", 1, MAX_PICTURE_SIDE),
        in.whole("rows", 1, MAX_PICTURE_SIDE));
  }
}
