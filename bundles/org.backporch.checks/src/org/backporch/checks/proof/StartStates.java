package org.backporch.checks.proof;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Enclosure;
import org.backporch.checks.timing.Run;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;

/**
 * The values that the logic around a register may start with. A logic register may start either
 * way, and a counter at any value that its bits can hold, even one that it never counts to.
 *
 * @param combinations each has a value for each register
 */
record StartStates(List<Node> registers, List<List<Enclosure>> combinations) {
  private static final int MOST = 4096;
  private static final int LEARNING_FIELDS = 6;

  static StartStates of(Graph graph, Scanning scanning, Node inStep, Node held) {
    Predicate<Node> follows = node -> graph.cone(List.of(node.id())).contains(held.id());
    List<Node> registers =
        graph.cone(List.of(inStep.id())).stream()
            .map(graph::node)
            .filter(node -> node.element() instanceof Element.Register && follows.test(node))
            .filter(
                node ->
                    node.id() == held.id()
                        || node.inputs().stream()
                            .map(graph::node)
                            .noneMatch(
                                clock ->
                                    clock.element() instanceof Element.Timer
                                        && follows.test(clock)))
            .toList();
    List<List<Enclosure>> domains =
        registers.stream().map(register -> domainOf(graph, scanning, register)).toList();
    if (domains.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST) {
      throw tooMany();
    }
    return new StartStates(registers, Lists.cartesianProduct(domains));
  }

  private static List<Enclosure> domainOf(Graph graph, Scanning scanning, Node register) {
    if (register.type().is(ChannelType.Kind.LOGIC)) {
      return List.of(Enclosure.of(false), Enclosure.of(true));
    }
    TreeSet<Double> values =
        new TreeSet<>(
            Set.of(((Element.Register) register.element()).initial().nominal().toDouble()));
    long end = (long) (LEARNING_FIELDS * scanning.field().times(graph.sampleRate()).toDouble());
    Run.view(
        graph,
        scanning,
        List.of(register),
        end,
        step -> {
          values.add(step.value(register).centre());
          return true;
        });
    if (!register.type().equals(ChannelType.NUMBER)
        || values.stream().anyMatch(value -> value != Math.rint(value))) {
      return List.of(Enclosure.between(values.first(), values.last()));
    }
    namedValues(graph, register).forEach(values::add);
    long low = (long) Math.min(0, values.first());
    long high = 2 * Long.highestOneBit((long) Math.max(1, values.last())) - 1;
    if (high - low >= MOST) {
      throw tooMany();
    }
    return LongStream.rangeClosed(low, high).mapToObj(Enclosure::of).toList();
  }

  /** Those that the logic tests a counter for, and so expects it to have. */
  private static Stream<Double> namedValues(Graph graph, Node register) {
    return graph.nodes().stream()
        .filter(node -> node.element() == Operation.EQUAL && node.inputs().contains(register.id()))
        .flatMap(node -> node.inputs().stream())
        .flatMap(id -> graph.node(id).fixedValue().stream())
        .map(value -> value.nominal().toDouble());
  }

  private static NotAnalysable tooMany() {
    return new NotAnalysable("the logic has more than " + MOST + " start states");
  }
}
