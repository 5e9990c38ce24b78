package org.backporch.circuit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.model.Argument;
import org.backporch.model.Assumption;
import org.backporch.model.Call;
import org.backporch.model.Expression;
import org.backporch.model.Primitive;
import org.eclipse.xtext.EcoreUtil2;

/**
 * One {@code assume}.
 *
 * @param channel the node that is really wired
 * @param standIn the node that analyses see in its place
 * @param tests the {@link Element.Test} nodes that it states; without any, the two must be equal
 */
public record Assumed(int channel, int standIn, List<Integer> tests, Origin origin) {
  private static final String TESTED_BY = "testedBy";

  public Assumed {
    tests = List.copyOf(tests);
  }

  /** The origin of the innermost assumption that something was built for. */
  public static Optional<Origin> enclosing(Origin part) {
    return part.chain()
        .flatMap(
            at ->
                Stream.ofNullable(EcoreUtil2.getContainerOfType(at.element(), Assumption.class))
                    .map(statement -> new Origin(statement, at.caller())))
        .findFirst();
  }

  /** The condition of an {@link Element.Test}, as it was written. */
  public static Expression conditionOf(Node test) {
    return argument((Call) test.origin().element(), "condition", 1);
  }

  /** The channel, by the name that the statement gives it. */
  public String name() {
    return Demand.textOf(statement().getChannel());
  }

  /** Such as "gain = nominal", without the tests around the value. */
  public String text() {
    Expression value = statement().getValue();
    while (value instanceof Call call
        && call.getCallee() instanceof Primitive
        && TESTED_BY.equals(call.getCallee().getName())) {
      value = argument(call, "value", 0);
    }
    return name() + " = " + Demand.textOf(value);
  }

  /**
   * Whether an anyBetween on its right side is a range to stay within. One that the real circuit
   * reads too, or that stands in for another channel, is a signal to be equal to.
   */
  public boolean isRange(Node node, Circuit circuit) {
    Graph graph = circuit.graph();
    if (!(node.element() instanceof Element.Uncertain)) {
      return false;
    } else if (node.id() == standIn) {
      return graph.nodes().stream().noneMatch(reader -> reader.inputs().contains(standIn))
          && circuit.assumed().stream()
              .allMatch(other -> other.channel == channel || other.standIn != standIn);
    }
    Stream<Integer> outputs = circuit.outputs().stream().map(circuit.channels()::get);
    return !graph.cone(Stream.concat(Stream.of(channel), outputs).toList()).contains(node.id());
  }

  /** Its tests, or else the measures that the two sides read. */
  Stream<Integer> neededToTest(Graph graph) {
    return !tests.isEmpty()
        ? tests.stream()
        : graph.cone(List.of(channel, standIn)).stream()
            .filter(id -> graph.node(id).element() instanceof Element.Measured);
  }

  private Assumption statement() {
    return (Assumption) origin.element();
  }

  private static Expression argument(Call call, String name, int position) {
    List<Argument> arguments = call.getArguments();
    return arguments.stream()
        .filter(given -> given.getPort() != null && name.equals(given.getPort().getName()))
        .findFirst()
        .orElseGet(() -> arguments.get(position))
        .getValue();
  }
}
