package org.backporch.circuit.elaborate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Element;
import org.backporch.circuit.Origin;
import org.backporch.language.Namespace;
import org.backporch.language.finding.Code;
import org.backporch.model.Argument;
import org.backporch.model.Block;
import org.backporch.model.Call;
import org.backporch.model.Callable;
import org.backporch.model.Channel;
import org.backporch.model.Conditional;
import org.backporch.model.Function;
import org.backporch.model.Input;
import org.backporch.model.Measure;
import org.backporch.model.Parameter;
import org.backporch.model.Parenthesized;
import org.backporch.model.QuantityType;
import org.backporch.model.Rule;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;

/** Binds a call's arguments and makes the instance. Arguments are evaluated when first read. */
final class Calls {
  private Calls() {}

  static Value evaluate(Call call, Instance scope) {
    Callable callee = call.getCallee();
    Origin origin = scope.origin(call);
    Instance instance =
        new Instance(
            scope.pass(), callee, Optional.of(scope), Optional.of(origin), pathOf(call, scope));
    bindArguments(call, scope, instance);
    if (callee instanceof Block) {
      Statements.schedule(instance);
      return instance;
    } else if (callee instanceof Function function) {
      return new Expressions(instance).evaluate(function.getBody());
    }
    Arguments arguments = new Arguments(instance, origin);
    if (callee instanceof Measure measure) {
      List<String> names = measure.getParameters().stream().map(Parameter::getName).toList();
      return arguments.add(
          new Element.Measured(measure.getName(), names),
          new Definitions(instance).meaningOf((QuantityType) measure.getType()),
          names.stream().map(arguments::typed).toArray(Value.Typed[]::new));
    }
    return callee instanceof Rule rule
        ? claim(rule, arguments)
        : Primitives.build(callee.getName(), arguments);
  }

  /** An instance takes the name of the channel whose value it is. */
  private static Optional<String> pathOf(Call call, Instance scope) {
    EObject holder = call.eContainer();
    while (holder instanceof Parenthesized || holder instanceof Conditional) {
      holder = holder.eContainer();
    }
    return holder instanceof Channel channel ? scope.pathOf(channel) : Optional.empty();
  }

  private static void bindArguments(Call call, Instance scope, Instance instance) {
    String callee = call.getCallee().getName();
    List<Variable> ports = Namespace.ports(call.getCallee());
    boolean namedSeen = false;
    for (int index = 0; index < call.getArguments().size(); index++) {
      Argument argument = call.getArguments().get(index);
      Origin origin = scope.origin(argument);
      if (argument.getPort() == null && namedSeen) {
        throw Fault.of(
            Code.BAD_ARGUMENT, origin, "an argument without a name cannot follow a named one");
      } else if (argument.getPort() == null && index >= ports.size()) {
        throw Fault.of(
            Code.BAD_ARGUMENT,
            origin,
            callee + " takes only " + ports.stream().map(Variable::getName).toList());
      }
      namedSeen = argument.getPort() != null;
      Variable port = namedSeen ? argument.getPort() : ports.get(index);
      if (instance.connect(port, new Instance.Bound(argument.getValue(), scope)).isPresent()) {
        throw Fault.of(
            port instanceof Input ? Code.DOUBLY_DRIVEN_CHANNEL : Code.BAD_ARGUMENT,
            origin,
            "'" + port.getName() + "' of " + callee + " is given twice");
      }
    }
  }

  private static Value claim(Rule rule, Arguments arguments) {
    Map<String, Integer> nodes = new HashMap<>();
    for (Parameter parameter : rule.getParameters()) {
      nodes.put(
          parameter.getName(),
          arguments.wiring().idOf(arguments.typed(parameter.getName()), arguments.origin()));
    }
    return new Value.Claimed(
        new Claim(rule.getName(), nodes, arguments.scanning(), arguments.origin()));
  }
}
