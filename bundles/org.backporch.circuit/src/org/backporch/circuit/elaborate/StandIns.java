package org.backporch.circuit.elaborate;

import java.util.Optional;
import org.backporch.language.Imports;
import org.backporch.language.Namespace;
import org.backporch.model.Argument;
import org.backporch.model.Binary;
import org.backporch.model.Block;
import org.backporch.model.Call;
import org.backporch.model.Callable;
import org.backporch.model.Carrier;
import org.backporch.model.Channel;
import org.backporch.model.Declaration;
import org.backporch.model.Expression;
import org.backporch.model.Input;
import org.backporch.model.LogicLiteral;
import org.backporch.model.Model;
import org.backporch.model.Parameter;
import org.backporch.model.PorchFactory;
import org.backporch.model.QuantityLiteral;
import org.backporch.model.QuantityType;
import org.backporch.model.Reference;
import org.backporch.model.SystemBlock;
import org.backporch.model.Type;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * A system that nobody wrote, which gives a definition a raster and something for each argument.
 */
final class StandIns {
  private static final PorchFactory MAKE = PorchFactory.eINSTANCE;

  /** Blocks may take each other as inputs. */
  private static final int DEEPEST = 4;

  private static final int ODD_POWERS = 24;

  private final Probe.Choice choice;
  private final Model core;
  private final Resource scratch;
  private final SystemBlock system = MAKE.createSystemBlock();
  private int made;

  StandIns(Declaration definition, Probe.Choice choice) {
    this.choice = choice;
    core = Imports.core(definition);
    ResourceSet set = definition.eResource().getResourceSet();
    // It sees the library without joining the set, which others may be reading.
    scratch =
        new ResourceImpl(core.eResource().getURI().appendQuery("probe")) {
          @Override
          public ResourceSet getResourceSet() {
            return set;
          }
        };
    scratch.getContents().add(system);
    system.setName(definition.getName());
    system.setRaster(reference(Namespace.VALUES.declaredIn(core).get("Raster625")));
    Parameter rate = MAKE.createParameter();
    rate.setName(Variables.SAMPLE_RATE);
    rate.setValue(literal(choice.otherValues() && !choice.otherTypes() ? 100 : 16, "MHz"));
    system.getStatements().add(rate);
  }

  SystemBlock system() {
    return system;
  }

  /** It belongs to a channel of the definition's name, which the system does not evaluate. */
  Expression useOf(Declaration definition) {
    Channel holder = MAKE.createChannel();
    holder.setName(definition.getName());
    holder.setValue(
        definition instanceof Callable callee ? call(callee, 0) : reference(definition));
    scratch.getContents().add(holder);
    return holder.getValue();
  }

  private Call call(Callable callee, int depth) {
    Call call = MAKE.createCall();
    call.setCallee(callee);
    for (Variable port : Namespace.ports(callee)) {
      if (port.getValue() == null || isPlainZero(port.getValue())) {
        standIn(port, depth).ifPresent(value -> bind(call, port, value));
      }
    }
    return call;
  }

  /** As a default, it says nothing of the type or size that the block is meant for. */
  private static boolean isPlainZero(Expression value) {
    return value instanceof QuantityLiteral literal && literal.getDigits().matches("[0.]+");
  }

  private static void bind(Call call, Variable port, Expression value) {
    Argument argument = MAKE.createArgument();
    argument.setPort(port);
    argument.setValue(value);
    call.getArguments().add(argument);
  }

  private Optional<Expression> standIn(Variable port, int depth) {
    boolean isParameter = port instanceof Parameter && port.eContainer() instanceof Block;
    boolean constant = isParameter || choice.constants();
    made++;
    if (port.getType() instanceof Block block) {
      return depth < DEEPEST && block.eContainer() instanceof Model
          ? Optional.of(call(block, depth + 1))
          : Optional.empty();
    } else if (port.getType() instanceof QuantityType type) {
      return typed(type, constant);
    }
    Expression size = constant ? literal(value(), null) : input(coreType("number"));
    if (choice.otherTypes()) {
      Expression unit = literal(1, made % 2 == 0 ? "V" : "s");
      return Optional.of(
          binary(size, "*", binary(unit, "^", literal(7 + 2 * (made % ODD_POWERS), null))));
    }
    return Optional.of(isParameter ? size : binary(size, "*", literal(1, "V")));
  }

  private Optional<Expression> typed(QuantityType type, boolean constant) {
    if (type == coreType("pulse")) {
      Callable primitive = (Callable) Namespace.CALLABLES.declaredIn(core).get("clock");
      Call clock = MAKE.createCall();
      clock.setCallee(primitive);
      bind(clock, Namespace.ports(primitive).get(0), literal(value(), "kHz"));
      return Optional.of(clock);
    } else if (!constant && type == coreType("angle")) {
      Carrier carrier = MAKE.createCarrier();
      carrier.setFrequency(literal(value(), "kHz"));
      return Optional.of(declared(carrier));
    } else if (!constant || type == coreType("picture")) {
      return Optional.of(input(type));
    } else if (type == coreType("logic")) {
      LogicLiteral truth = MAKE.createLogicLiteral();
      truth.setValue(choice.otherValues() == (made % 2 == 0));
      return Optional.of(truth);
    } else if (type == coreType("time")) {
      return Optional.of(binary(literal(value(), null), "*", literal(100, "ns")));
    } else if (type == coreType("frequency")) {
      return Optional.of(binary(literal(value(), null), "*", literal(100, "kHz")));
    }
    return Optional.ofNullable(type.getSample())
        .map(sample -> binary(literal(value(), null), "*", EcoreUtil.copy(sample)));
  }

  /** No two arguments are equal, and later ones are larger. */
  private int value() {
    return choice.otherValues() ? 2 * made + 3 : made + 1;
  }

  private Type coreType(String name) {
    return (Type) Namespace.TYPES.declaredIn(core).get(name);
  }

  private Expression input(Type type) {
    Input input = MAKE.createInput();
    input.setType(type);
    return declared(input);
  }

  private Expression declared(Declaration source) {
    source.setName("argument " + made);
    system.getStatements().add(source);
    return reference(source);
  }

  private static Reference reference(Declaration target) {
    Reference reference = MAKE.createReference();
    reference.setTarget(target);
    return reference;
  }

  private static Expression literal(int number, String unit) {
    QuantityLiteral literal = MAKE.createQuantityLiteral();
    literal.setDigits(Integer.toString(number));
    literal.setUnit(unit);
    return literal;
  }

  private static Expression binary(Expression left, String operator, Expression right) {
    Binary binary = MAKE.createBinary();
    binary.setLeft(left);
    binary.setOperator(operator);
    binary.setRight(right);
    return binary;
  }
}
