package org.backporch.checks.proof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.backporch.checks.analysis.LineStepper;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Parts;
import org.backporch.checks.timing.Wires;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Wires faults into a register's last clock. */
final class Slips {
  /**
   * A circuit in which a search can make the clock slip.
   *
   * @param clock the pulses as they come, before any is lost
   * @param keeping a register that lets them through while it is true
   */
  record Open(Graph graph, Node clock, Node keeping) {}

  private Slips() {}

  static Open open(Graph graph, Node held) {
    if (!graph.ticks(held.input(held.inputs().size() - 1))) {
      throw new NotAnalysable("what the last clock of 'held' stores must change only at pulses");
    }
    Wires wires = new Wires(graph, held);
    Node keeping = wires.add(new Element.Register(Quantity.ONE), ChannelType.LOGIC);
    Node extra = wires.add(new Parts.Extra(), ChannelType.PULSE);
    Map<Integer, Integer> smeared = new HashMap<>();
    for (Node node : graph.nodes()) {
      if (graph.ticks(node.id()) && !node.isPulse() && followsAtOnce(graph, node, held)) {
        smeared.put(node.id(), wires.add(new Parts.Smear(), node.type(), node, extra).id());
      }
    }
    Graph blurred =
        new GraphEditor(wires.toGraph())
            .redirect(
                smeared, reader -> reader.id() < graph.nodes().size() && !graph.ticks(reader.id()))
            .toGraph();
    return new Open(
        rewired(blurred, held, keeping, extra),
        graph.input(held, held.inputs().size() - 2),
        keeping);
  }

  private static boolean followsAtOnce(Graph graph, Node node, Node held) {
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(node.id()));
    while (!open.isEmpty()) {
      int id = open.pop();
      if (seen.add(id)) {
        open.addAll(graph.node(id).inputsRead(Element.Reading.IMMEDIATE));
      }
    }
    return seen.contains(held.id());
  }

  /** With these start values and these slips. */
  static Graph scripted(
      Graph graph,
      Node held,
      Scanning scanning,
      Map<Node, Double> start,
      List<Counterexample.Fault> faults) {
    GraphEditor editor = new GraphEditor(graph);
    start.forEach(
        (register, value) ->
            editor.replace(
                register.id(),
                new Element.Register(Quantity.near(value, register.type().dimension())),
                editor.node(register.id()).inputs()));
    Wires wires = new Wires(editor.toGraph(), held);
    Function<Quantity, Node> once =
        lines ->
            wires.add(
                new Element.Clock(
                    Quantity.ZERO.as(Dimension.FREQUENCY), lines.times(scanning.line())),
                ChannelType.PULSE);
    Node no = wires.anyOf(List.of());
    Node extra = wires.add(new Element.Gate(), ChannelType.PULSE, once.apply(Quantity.ZERO), no);
    List<Node> updates = new ArrayList<>(List.of(extra, no));
    for (Counterexample.Fault fault : faults) {
      if (fault.slip() == LineStepper.Slip.EXTRA) {
        extra = wires.add(new Element.Merge(), ChannelType.PULSE, extra, once.apply(fault.to()));
      } else {
        updates.addAll(
            List.of(
                once.apply(fault.from()),
                no,
                once.apply(fault.to()),
                wires.logic(Operation.NOT, no)));
      }
    }
    Node keeping =
        wires.add(
            new Element.Register(Quantity.ONE), ChannelType.LOGIC, updates.toArray(Node[]::new));
    return rewired(wires.toGraph(), held, keeping, extra);
  }

  private static Graph rewired(Graph graph, Node held, Node keeping, Node extra) {
    GraphEditor editor = new GraphEditor(graph);
    List<Integer> inputs = new ArrayList<>(editor.node(held.id()).inputs());
    int last = inputs.size() - 2;
    int kept =
        editor.add(
            held, new Element.Gate(), List.of(inputs.get(last), keeping.id()), ChannelType.PULSE);
    inputs.set(
        last, editor.add(held, new Element.Merge(), List.of(kept, extra.id()), ChannelType.PULSE));
    return editor.replace(held.id(), editor.node(held.id()).element(), inputs).toGraph();
  }
}
