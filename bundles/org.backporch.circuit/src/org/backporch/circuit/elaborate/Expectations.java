package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Measuring;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Trial;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Expectation;
import org.backporch.model.Output;

/** Wires each {@code expect} so that its verdict stands in the last sample of a run. */
final class Expectations {
  private final Wiring wiring;
  private final Origin origin;
  private final Arithmetic arithmetic;

  private Expectations(Wiring wiring, Origin origin) {
    this.wiring = wiring;
    this.origin = origin;
    arithmetic = new Arithmetic(wiring, origin);
  }

  static void state(Expectation expectation, Instance scope) {
    Origin origin = scope.origin(expectation);
    Requirements.Sides sides = Requirements.evaluate(expectation.getCondition(), scope);
    Value.Typed condition =
        Types.require(sides.result(), ChannelType.LOGIC, "an expectation", origin);
    Expectations builder = new Expectations(scope.pass().wiring(), origin);
    if (Measuring.CODE.equals(expectation.getCode())
        && expectation.getClock() == null
        && !scope.outputs().isEmpty()) {
      builder.markOutputs(scope, condition, expectation.getReason());
      return;
    }
    scope
        .pass()
        .draft()
        .expect(
            expectation.getClock() == null
                ? builder.atEnd(condition, sides, scope.name())
                : builder.atEach(
                    new Expressions(scope)
                        .typed(expectation.getClock(), ChannelType.PULSE, "what follows 'on'"),
                    condition,
                    sides,
                    scope.name()));
  }

  private void markOutputs(Instance block, Value.Typed measured, String reason) {
    Measuring mark = new Measuring(Objects.requireNonNullElse(reason, "its window was empty"));
    for (Output output : block.outputs()) {
      Value.Typed value = Types.wired(block.valueOf(output), origin);
      wiring.add(mark, ChannelType.LOGIC, origin, List.of(value, measured));
    }
  }

  private Trial.Expected atEnd(Value.Typed condition, Requirements.Sides sides, String instance) {
    int holds = id(condition);
    return new Trial.Expected(
        holds,
        sides.operands().stream().mapToInt(this::id).findFirst(),
        origin,
        new Trial.Gauge(
            OptionalInt.empty(),
            holds,
            sides.compared().stream().map(this::id).toList(),
            sides.tolerance(),
            instance));
  }

  /**
   * It holds if it was judged at least once, and never failed. The value kept is the first to fail.
   */
  private Trial.Expected atEach(
      Value.Typed pulses, Value.Typed condition, Requirements.Sides sides, String instance) {
    Value.Typed yes = Value.Known.of(true);
    // A pulse in the first sample has no sample before it to judge.
    Element start =
        new Element.Clock(Quantity.ZERO.as(Dimension.FREQUENCY), Quantity.ZERO.as(Dimension.TIME));
    Value.Typed clock =
        arithmetic.gate(pulses, held(wiring.add(start, ChannelType.PULSE, origin, List.of()), yes));
    Value.Typed flawless = not(held(arithmetic.gate(clock, not(condition)), yes));
    return new Trial.Expected(
        id(arithmetic.apply(Operation.AND, flawless, held(clock, yes))),
        sides.operands().stream()
            .limit(1)
            .mapToInt(left -> id(held(arithmetic.gate(clock, flawless), left)))
            .findFirst(),
        origin,
        new Trial.Gauge(
            OptionalInt.of(id(clock)),
            id(held(clock, condition)),
            sides.compared().stream()
                .map(side -> id(side instanceof Value.Known ? side : held(clock, side)))
                .toList(),
            sides.tolerance(),
            instance));
  }

  private Value.Typed not(Value.Typed level) {
    return arithmetic.apply(Operation.NOT, level);
  }

  private Value.Typed held(Value.Typed clock, Value.Typed value) {
    return wiring.add(
        new Element.Register(Quantity.ZERO.as(value.type().dimension())),
        value.type(),
        origin,
        List.of(clock, value));
  }

  private int id(Value.Typed value) {
    return wiring.idOf(value, origin);
  }
}
