package org.backporch.circuit.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Carrier;
import org.backporch.model.ControlPeriod;
import org.backporch.model.Declaration;
import org.backporch.model.DelayLine;
import org.backporch.model.Position;
import org.backporch.model.QuantityType;
import org.backporch.model.Ratio;
import org.backporch.model.State;
import org.backporch.model.Switch;
import org.backporch.model.Tap;
import org.backporch.model.Update;
import org.backporch.model.Variable;

/** Gives each kind of declaration its value, in one instance. */
final class Definitions {
  private final Instance scope;
  private final Expressions expressions;
  private final Wiring wiring;

  Definitions(Instance scope) {
    this.scope = scope;
    expressions = new Expressions(scope);
    wiring = scope.pass().wiring();
  }

  Value valueOf(Declaration declaration) {
    Origin origin = scope.origin(declaration);
    if (declaration instanceof State state) {
      return register(state, origin);
    } else if (declaration instanceof Variable variable) {
      return new Variables(scope, variable).value();
    } else if (declaration instanceof Switch selector) {
      return selection(selector);
    } else if (declaration instanceof Tap tap) {
      return tap(tap, origin);
    } else if (declaration instanceof ControlPeriod period) {
      return expressions.typed(period.getGate(), ChannelType.LOGIC, "a control period");
    } else if (declaration instanceof Carrier carrier) {
      return carrier(carrier, origin);
    }
    return ratio((Ratio) declaration, origin);
  }

  /** Empty where the declaration has no type, or where that is a block. */
  Optional<ChannelType> declaredType(Declaration declaration) {
    return declaration instanceof Variable variable
            && variable.getType() instanceof QuantityType type
        ? Optional.of(meaningOf(type))
        : Optional.empty();
  }

  ChannelType meaningOf(QuantityType type) {
    return scope
        .pass()
        .typeOf(
            type,
            () ->
                switch (type.getName()) {
                  case "logic" -> ChannelType.LOGIC;
                  case "pulse" -> ChannelType.PULSE;
                  case "picture" -> ChannelType.PICTURE;
                  default -> sampledType(type);
                });
  }

  private ChannelType sampledType(QuantityType type) {
    if (type.getSample() == null) {
      throw Fault.of(
          Code.BAD_ARGUMENT,
          scope.origin(type),
          "a type needs a sample of its unit, as in 'type slope = 1 V / (1 s)'");
    }
    return Types.constant(
            expressions.evaluate(type.getSample()), "a type's sample", scope.origin(type))
        .type();
  }

  private Value register(State state, Origin origin) {
    String what = "'" + state.getName() + "'";
    Value written = expressions.evaluate(state.getValue());
    Value typed =
        declaredType(state)
            .<Value>map(type -> Types.require(written, type, what, origin))
            .orElse(written);
    Value.Known initial = Types.constant(typed, "the initial value of " + what, origin);
    List<Value.Typed> inputs = new ArrayList<>();
    for (Update update : state.getUpdates()) {
      inputs.add(expressions.later(update.getClock(), ChannelType.PULSE, "what follows 'on'"));
      inputs.add(expressions.later(update.getValue(), initial.type(), "a new value of " + what));
    }
    return wiring.add(new Element.Register(initial.quantity()), initial.type(), origin, inputs);
  }

  /** The first matching position wins. Where none matches, the last is taken. */
  private Value selection(Switch selector) {
    Value.Typed control =
        Types.wired(
            expressions.evaluate(selector.getControl()), scope.origin(selector.getControl()));
    if (control.is(ChannelType.Kind.PULSE)
        || control.is(ChannelType.Kind.PICTURE)
        || !control.type().dimension().equals(Dimension.NUMBER)) {
      throw Fault.of(
          Code.TYPE_MISMATCH,
          scope.origin(selector.getControl()),
          "a switch is set by a logic level or a plain number, but this is " + control.type());
    }
    List<Position> positions = selector.getPositions();
    List<Optional<Quantity>> labels = labels(selector, control.type());
    int last = positions.size() - 1;
    Value chosen = expressions.evaluate(positions.get(last).getValue());
    for (int index = last - 1; index >= 0; index--) {
      Arithmetic arithmetic = new Arithmetic(wiring, scope.origin(positions.get(index)));
      Value input = expressions.evaluate(positions.get(index).getValue());
      Quantity label = labels.get(index).orElseThrow();
      if (!control.is(ChannelType.Kind.LOGIC)) {
        chosen =
            arithmetic.apply(
                Operation.SELECT,
                arithmetic.apply(Operation.EQUAL, control, Value.Known.of(label)),
                input,
                chosen);
      } else {
        chosen =
            label.isZero()
                ? arithmetic.apply(Operation.SELECT, control, chosen, input)
                : arithmetic.apply(Operation.SELECT, control, input, chosen);
      }
    }
    return chosen;
  }

  private List<Optional<Quantity>> labels(Switch selector, ChannelType control) {
    List<Optional<Quantity>> labels = new ArrayList<>();
    for (Position position : selector.getPositions()) {
      Optional<Quantity> label =
          Optional.ofNullable(position.getLabel())
              .map(written -> expressions.constant(written, control, "a case of this switch"));
      if (labels.contains(label) || labels.contains(Optional.empty())) {
        throw Fault.of(
            Code.DOUBLY_DRIVEN_CHANNEL,
            scope.origin(position),
            "an earlier position of '" + selector.getName() + "' already covers this one");
      }
      labels.add(label);
    }
    if (labels.size() < 2) {
      throw Fault.of(
          Code.UNCONNECTED_CHANNEL,
          scope.origin(selector),
          "switch '" + selector.getName() + "' needs at least two positions");
    }
    return labels;
  }

  /** Each tap hangs on the line's source, so that interpolation errors do not pile up. */
  private Value tap(Tap tap, Origin origin) {
    DelayLine line = (DelayLine) tap.eContainer();
    Quantity total = Quantity.ZERO.as(Dimension.TIME);
    for (Tap earlier : line.getTaps().subList(0, line.getTaps().indexOf(tap) + 1)) {
      if (earlier.getSpacing() != null) {
        Quantity spacing =
            expressions.constant(earlier.getSpacing(), ChannelType.TIME, "a tap's spacing");
        if (!Arguments.isNotNegative(spacing)) {
          throw Fault.of(
              Code.BAD_ARGUMENT,
              scope.origin(earlier.getSpacing()),
              "a tap's spacing must be zero or more, but is " + spacing);
        }
        total = total.plus(spacing);
      }
    }
    return Filters.delayed(scope.sourceOf(line), total, scope.pass().sampleRate(), wiring, origin);
  }

  private Value carrier(Carrier carrier, Origin origin) {
    List<Value.Typed> inputs = new ArrayList<>();
    inputs.add(
        expressions.later(carrier.getFrequency(), ChannelType.FREQUENCY, "a carrier's frequency"));
    if (carrier.getRestart() != null) {
      inputs.add(
          expressions.later(carrier.getRestart(), ChannelType.PULSE, "what restarts a carrier"));
    }
    return phase(inputs, origin);
  }

  private Value ratio(Ratio ratio, Origin origin) {
    Quantity factor = expressions.constant(ratio.getFactor(), ChannelType.NUMBER, "a ratio");
    Value.Typed source =
        expressions.typed(ratio.getSource(), ChannelType.ANGLE, "what follows 'of'");
    if (!(source instanceof Value.Signal signal
        && wiring.draftOf(signal).element() instanceof Element.Phase)) {
      throw Fault.of(
          Code.TYPE_MISMATCH,
          scope.origin(ratio.getSource()),
          "a carrier or another ratio must follow 'of'");
    }
    List<Value.Typed> inputs =
        new ArrayList<>(wiring.draftOf(signal).inputs().stream().map(wiring::signal).toList());
    inputs.set(
        0,
        new Arithmetic(wiring, origin)
            .apply(Operation.MULTIPLY, Value.Known.of(factor), inputs.get(0)));
    return phase(inputs, origin);
  }

  private Value phase(List<Value.Typed> inputs, Origin origin) {
    return wiring.add(
        new Element.Phase(Quantity.ZERO.as(Dimension.FREQUENCY)),
        ChannelType.ANGLE,
        origin,
        inputs);
  }
}
