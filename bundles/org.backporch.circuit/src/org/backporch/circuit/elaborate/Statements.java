package org.backporch.circuit.elaborate;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Origin;
import org.backporch.language.Namespace;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Place;
import org.backporch.model.Assumption;
import org.backporch.model.Channel;
import org.backporch.model.Constant;
import org.backporch.model.ControlPeriod;
import org.backporch.model.Declaration;
import org.backporch.model.DelayLine;
import org.backporch.model.Drive;
import org.backporch.model.Expectation;
import org.backporch.model.Expression;
import org.backporch.model.Injection;
import org.backporch.model.Input;
import org.backporch.model.MemberAccess;
import org.backporch.model.Parameter;
import org.backporch.model.Reference;
import org.backporch.model.Requirement;
import org.backporch.model.Scenario;
import org.backporch.model.Statement;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Carries out the statements of one block or scenario. */
final class Statements {
  private final Instance scope;
  private final Pass pass;
  private final Expressions expressions;

  private Statements(Instance scope) {
    this.scope = scope;
    pass = scope.pass();
    expressions = new Expressions(scope);
  }

  /** Drives are connected at once, before anything is read. The rest waits its turn. */
  static void schedule(Instance scope) {
    Statements statements = new Statements(scope);
    for (Drive drive : EcoreUtil2.typeSelect(scope.definition().eContents(), Drive.class)) {
      scope.pass().attempt(scope.origin(drive), () -> statements.connect(drive));
    }
    for (Statement statement :
        EcoreUtil2.typeSelect(scope.definition().eContents(), Statement.class)) {
      scope.pass().defer(scope.origin(statement), () -> statements.carryOut(statement));
    }
  }

  private void connect(Drive drive) {
    Origin origin = scope.origin(drive);
    boolean inScenario = scope.definition() instanceof Scenario;
    if (drive.getChannel() instanceof MemberAccess access) {
      throw Fault.of(
          Code.DOUBLY_DRIVEN_CHANNEL,
          origin,
          "'"
              + access.getMember().getName()
              + "' belongs to another block; pass its inputs as arguments");
    }
    if (!(drive.getChannel() instanceof Reference reference
        && reference.getTarget() instanceof Channel channel)) {
      throw Fault.of(
          Code.TYPE_MISMATCH,
          origin,
          "only a channel, an output or, in a scenario, an input can be driven");
    }
    String name = "'" + channel.getName() + "'";
    if (channel instanceof Input && !inScenario) {
      throw Fault.of(
          Code.DOUBLY_DRIVEN_CHANNEL, origin, name + " is an input, and is driven from outside");
    }
    Instance owner = scope.ownerOf(channel);
    if (owner != scope && !inScenario) {
      throw Fault.of(
          Code.DOUBLY_DRIVEN_CHANNEL,
          origin,
          name + " belongs to the enclosing block, and is driven there");
    }
    Optional<EObject> earlier =
        channel.getValue() != null && !(channel instanceof Input)
            ? Optional.of(channel)
            : owner
                .connect(channel, new Instance.Bound(drive.getValue(), scope))
                .map(Instance.Bound::expression);
    if (earlier.isPresent()) {
      throw Fault.of(
          Code.DOUBLY_DRIVEN_CHANNEL,
          origin,
          name + " is already driven on line " + Place.of(earlier.get()).line());
    }
  }

  private void carryOut(Statement statement) {
    if (statement instanceof DelayLine line) {
      line.getTaps().forEach(this::declare);
    } else if (statement instanceof ControlPeriod period) {
      controlPeriod(period);
    } else if (statement instanceof Declaration declaration
        && Namespace.VALUES.holds(declaration)) {
      declare(declaration);
    } else if (statement instanceof Requirement requirement) {
      Requirements.state(requirement, scope);
    } else if (statement instanceof Assumption assumption) {
      substitute(
          assumption.getChannel(),
          assumption.getValue(),
          "assumed",
          (channel, standIn) -> pass.draft().assume(channel, standIn, scope.origin(assumption)));
    } else if (statement instanceof Injection injection) {
      substitute(
          injection.getChannel(),
          injection.getValue(),
          "injected",
          (channel, fault) -> pass.draft().inject(channel, fault, injection));
    } else if (statement instanceof Expectation expectation) {
      Expectations.state(expectation, scope);
    }
  }

  private void declare(Declaration declaration) {
    Value value = scope.valueOf(declaration);
    Origin origin = scope.origin(declaration);
    if (value instanceof Value.Claimed) {
      Types.wired(value, origin);
    }
    if (!(declaration instanceof Parameter || declaration instanceof Constant)
        && isSingleOutput(value)) {
      scope
          .pathOf(declaration)
          .ifPresent(
              path ->
                  pass.draft().name(path, pass.wiring().idOf(Types.wired(value, origin), origin)));
    }
  }

  private static boolean isSingleOutput(Value value) {
    return value instanceof Value.Typed
        || value instanceof Instance instance
            && instance.outputs().size() == 1
            && isSingleOutput(instance.valueOf(instance.outputs().get(0)));
  }

  private void controlPeriod(ControlPeriod period) {
    declare(period);
    Origin origin = scope.origin(period);
    Map<String, Integer> nodes =
        new HashMap<>(
            Map.of(
                "period", pass.wiring().idOf((Value.Typed) scope.valueOf(period), origin),
                "blanking", logic(period.getBlanking(), "what follows 'within'"),
                "sync", logic(period.getSync(), "what follows 'after'")));
    RasterValue raster = scope.requireRaster(origin);
    if (raster.gives("fieldBlanking")) {
      nodes.put(
          "rasterBlanking",
          pass.wiring().idOf(Types.wired(raster.figure("fieldBlanking", origin), origin), origin));
    }
    pass.draft()
        .claim(
            new Claim(Claim.CONTROL_PERIOD, nodes, Optional.of(raster.scanning(origin)), origin));
  }

  private int logic(Expression expression, String what) {
    return pass.wiring()
        .idOf(expressions.typed(expression, ChannelType.LOGIC, what), scope.origin(expression));
  }

  private void substitute(
      Expression target, Expression value, String participle, BiConsumer<Integer, Integer> record) {
    Origin origin = scope.origin(target.eContainer());
    if (!(Types.wired(expressions.evaluate(target), origin) instanceof Value.Signal channel)) {
      throw Fault.of(
          Code.TYPE_MISMATCH,
          origin,
          "only a channel can be " + participle + ", and this is a constant");
    }
    record.accept(
        channel.id(),
        pass.wiring()
            .idOf(
                expressions.typed(value, channel.type(), "the " + participle + " value"), origin));
  }
}
