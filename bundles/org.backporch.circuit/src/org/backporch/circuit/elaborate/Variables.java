package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Optional;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.model.Block;
import org.backporch.model.Callable;
import org.backporch.model.Constant;
import org.backporch.model.Expression;
import org.backporch.model.Input;
import org.backporch.model.Model;
import org.backporch.model.Parameter;
import org.backporch.model.Raster;
import org.backporch.model.SystemBlock;
import org.backporch.model.Variable;

/** Finds what drives one parameter, constant or channel, and holds that to its declaration. */
final class Variables {
  static final String SAMPLE_RATE = "sampleRate";

  private final Instance scope;
  private final Variable variable;
  private final String what;

  Variables(Instance scope, Variable variable) {
    this.scope = scope;
    this.variable = variable;
    what =
        "'"
            + variable.getName()
            + "'"
            + (variable.eContainer() instanceof Callable owner && !scope.isRoot()
                ? " of " + owner.getName()
                : "");
  }

  Value value() {
    Pass pass = scope.pass();
    if (isSampleRate() && !(scope.isRoot() && variable == pass.sampleRateDeclaration())) {
      return sharedSampleRate();
    }
    Optional<String> path =
        isSampleRate()
            ? Optional.of(SAMPLE_RATE)
            : scope.pathOf(variable).filter(any -> variable instanceof Parameter);
    path.ifPresent(pass::noteParameter);
    Value value = path.flatMap(this::set).orElseGet(this::wired);
    if (!(value instanceof Value.Known known)) {
      return value;
    }
    if (known.is(ChannelType.Kind.ANALOGUE)
        && (path.isPresent() || variable.eContainer() == scope.definition())) {
      scope.pathOf(variable).ifPresent(name -> pass.constants().put(name, known.quantity()));
    }
    path.or(this::label)
        .ifPresent(name -> pass.parts().name(known.quantity(), name, path.isPresent()));
    path.ifPresent(
        name ->
            pass.settable()
                .put(name, new Setting(known.quantity(), known.type(), known.isPercentage())));
    // A parameter's tolerance is a range to prove over, even to the right of '=='.
    return path.isPresent() ? known.withoutAllowance() : known;
  }

  /** What a message can call it, although no setting can name it. */
  private Optional<String> label() {
    if (variable.eContainer() instanceof Model) {
      return Optional.of(variable.getName());
    }
    return scope
        .call()
        .map(Origin::element)
        .filter(Raster.class::isInstance)
        .map(raster -> ((Raster) raster).getName() + "." + variable.getName())
        .or(() -> scope.pathOf(variable));
  }

  private Optional<Value> set(String path) {
    Settings settings = scope.pass().settings();
    Optional<Value> written = settings.valueOf(path).map(setting -> overridden(path, setting));
    return settings
        .pointOf(path)
        .<Value>map(
            point -> {
              boolean percentage =
                  written.or(this::usual).orElse(null) instanceof Value.Known known
                      && known.isPercentage();
              settings
                  .valueOf(path)
                  .ifPresent(setting -> scope.pass().parts().forget(bound(setting)));
              return percentage ? Value.Known.percentage(point) : Value.Known.of(point);
            })
        .or(() -> written);
  }

  /** The value that a setting replaces. */
  private Optional<Value> usual() {
    Optional<Value> value = driver().map(Instance.Bound::value);
    driver().ifPresent(scope.pass().parts()::forget);
    return value;
  }

  private Instance.Bound bound(Expression setting) {
    return new Instance.Bound(
        setting,
        new Instance(
            scope.pass(),
            setting,
            Optional.of(scope),
            Optional.of(scope.origin(variable)),
            Optional.empty()));
  }

  private Value wired() {
    if (variable instanceof Input && scope.isRoot() && scope.driverOf(variable).isEmpty()) {
      return port();
    }
    Instance.Bound driver = driver().orElseThrow(this::undriven);
    Value value = conformed(driver);
    // A system's input stays a channel when a scenario holds it steady, so that its wiring is the
    // same.
    return variable instanceof Input && scope.isRoot() && value instanceof Value.Known steady
        ? new Value.Signal(scope.pass().wiring().idOf(steady, driver.origin()), steady.type())
        : value;
  }

  private Optional<Instance.Bound> driver() {
    return scope.definitionOf(variable);
  }

  private boolean isSampleRate() {
    boolean declaresRate =
        variable instanceof Parameter && variable.eContainer() instanceof SystemBlock
            || variable == scope.pass().defaultSampleRate();
    return declaresRate && variable.getName().equals(SAMPLE_RATE);
  }

  /** A system used as a block runs at the rate of the one around it. */
  private Value sharedSampleRate() {
    Value.Known shared = Value.Known.of(scope.pass().sampleRate());
    scope
        .driverOf(variable)
        .filter(
            given ->
                !(given.value() instanceof Value.Known rate
                    && rate.quantity().equals(shared.quantity())))
        .ifPresent(
            given -> {
              throw Fault.of(
                  Code.BAD_ARGUMENT,
                  given.origin(),
                  "a circuit has one sample rate, here " + shared.quantity());
            });
    return shared;
  }

  private Value overridden(String path, Expression setting) {
    Origin origin = scope.origin(variable);
    Optional<ChannelType> wanted =
        new Definitions(scope)
            .declaredType(variable)
            .or(() -> usual().map(usual -> Types.wired(usual, origin).type()));
    try {
      Value value = bound(setting).value();
      return wanted
          .<Value>map(
              type ->
                  Types.require(
                      value, type, what + ", declared at " + origin.place() + ",", origin))
          .orElse(value);
    } catch (Fault fault) {
      throw scope
          .pass()
          .settings()
          .refusal(path, fault.problem().orElseThrow(() -> fault).finding().message());
    }
  }

  private Value port() {
    Origin origin = scope.origin(variable);
    ChannelType type =
        new Definitions(scope)
            .declaredType(variable)
            .filter(declared -> !declared.is(ChannelType.Kind.PULSE))
            .orElseThrow(
                () ->
                    Fault.of(
                        Code.TYPE_MISMATCH,
                        origin,
                        "system input "
                            + what
                            + " must be declared as a quantity, logic or a picture"));
    return scope.pass().wiring().add(new Element.Port(variable.getName()), type, origin, List.of());
  }

  private Fault undriven() {
    Origin own = scope.origin(variable);
    if (variable instanceof Parameter) {
      return Fault.of(
          Code.BAD_ARGUMENT, scope.call().orElse(own), "parameter " + what + " has no value");
    }
    return variable instanceof Input
        ? Fault.of(
            Code.UNCONNECTED_CHANNEL,
            scope.call().orElse(own),
            "input " + what + " is not connected")
        : Fault.of(Code.UNCONNECTED_CHANNEL, own, "nothing drives " + what);
  }

  private Value conformed(Instance.Bound driver) {
    Value value = driver.value();
    try {
      return conformed(value, driver.origin());
    } catch (Fault fault) {
      throw Blame.on(Optional.of(driver), fault);
    }
  }

  private Value conformed(Value value, Origin origin) {
    if (variable.getType() instanceof Block block) {
      if (value instanceof Instance instance && instance.definition() == block) {
        return value;
      }
      throw Fault.of(
          Code.TYPE_MISMATCH,
          origin,
          what + " must be a " + block.getName() + ", but is " + value.describe());
    }
    Value typed =
        new Definitions(scope)
            .declaredType(variable)
            .<Value>map(type -> Types.require(value, type, what, origin))
            .orElse(value);
    boolean fixed =
        variable instanceof Constant
            || variable instanceof Parameter && variable.eContainer() instanceof Block;
    return fixed && (typed instanceof Value.Signal || typed instanceof Instance)
        ? Types.constant(typed, what, origin)
        : typed;
  }
}
