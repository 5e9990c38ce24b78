package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Quantity;

/**
 * The logic that runs by itself, such as a raster's counters, run once and then played back to the
 * rest of the circuit. Most lines then look alike to the rest, and need be run only once.
 *
 * @param rest the graph, with a stand-in for each channel that is played back
 * @param channels by node id, the places of those channels in the schedule
 */
public record Clockwork(Graph rest, Schedule schedule, Map<Integer, Integer> channels) {
  /** With nothing played back. */
  public static Clockwork none(Graph graph) {
    return new Clockwork(
        graph,
        new Schedule(List.of(), List.of(new Schedule.Change(0, List.of())), 0, 1, true),
        Map.of());
  }

  /** Whatever depends on a node that passes the test, or on a free signal, stays in the rest. */
  public static Clockwork of(
      Graph graph, Scanning scanning, List<Node> watched, Predicate<Node> stays) {
    List<Integer> roots = watched.stream().map(Node::id).toList();
    Set<Integer> staying = new HashSet<>();
    Set<Integer> pulsed = new HashSet<>();
    Set<Integer> smooth = new HashSet<>();
    for (List<Integer> group : Components.of(graph.cone(roots), id -> graph.node(id).inputs())) {
      List<Node> nodes = group.stream().map(graph::node).toList();
      Predicate<Set<Integer>> reads =
          set -> nodes.stream().flatMap(node -> node.inputs().stream()).anyMatch(set::contains);
      if (reads.test(staying) || nodes.stream().anyMatch(stays.or(FreeSignals::isFree))) {
        staying.addAll(group);
      }
      if (reads.test(pulsed) || nodes.stream().anyMatch(Node::isPulse)) {
        pulsed.addAll(group);
      }
      for (Node node : nodes) {
        boolean steps =
            node.element() instanceof Operation
                || node.element() instanceof Delay delay && delay.samples().nominal().isWhole();
        if (!graph.ticks(node.id()) && (!steps || group.size() > 1 || reads.test(smooth))) {
          smooth.add(node.id());
        }
      }
    }
    Predicate<Node> played =
        node ->
            pulsed.contains(node.id())
                && !staying.contains(node.id())
                && !smooth.contains(node.id());
    return playing(
        graph,
        scanning,
        graph.cone(roots, played.negate()).stream().map(graph::node).filter(played).toList());
  }

  /** The same, but with nothing played back where that logic cannot be listed for all time. */
  public static Clockwork ifClosed(
      Graph graph, Scanning scanning, List<Node> watched, Predicate<Node> stays) {
    try {
      return Optional.of(of(graph, scanning, watched, stays))
          .filter(found -> found.schedule.closed())
          .orElse(none(graph));
    } catch (NotAnalysable forks) {
      return none(graph);
    }
  }

  private static Clockwork playing(Graph graph, Scanning scanning, List<Node> played) {
    if (played.isEmpty()) {
      return none(graph);
    }
    GraphEditor editor = new GraphEditor(graph);
    Map<Integer, Integer> channels = new HashMap<>();
    for (Node node : played) {
      channels.put(node.id(), channels.size());
      editor.replace(node.id(), new Element.Register(Quantity.ZERO), List.of());
    }
    return new Clockwork(editor.toGraph(), Schedule.of(graph, scanning, played), channels);
  }

  boolean plays(Node node) {
    return channels.containsKey(node.id());
  }

  /** What it does from one sample up to another, with times counted from the first. */
  public List<Schedule.Change> script(long start, long end) {
    List<Schedule.Change> script = new ArrayList<>();
    for (long sample = schedule.nextChange(start);
        sample < end && !channels.isEmpty();
        sample = schedule.nextChange(sample + 1)) {
      Schedule.Change change = schedule.at(sample);
      script.add(new Schedule.Change(Math.max(-1, change.sample() - start), change.values()));
    }
    return script;
  }
}
