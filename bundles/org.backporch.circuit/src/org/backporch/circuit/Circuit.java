package org.backporch.circuit;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An elaborated system.
 *
 * @param channels every named channel, by dotted path
 * @param predictions the expectations that its blocks state
 * @param assumptions for analyses alone: the node that stands in for each key
 * @param assumed every {@code assume}, whether or not analyses can use it
 */
public record Circuit(
    String name,
    Graph graph,
    Optional<Scanning> scanning,
    Map<String, Integer> channels,
    List<String> outputs,
    List<Claim> claims,
    List<Demand> demands,
    Map<Integer, Integer> assumptions,
    List<Trial.Expected> predictions,
    Optional<Trial> trial,
    List<Assumed> assumed) {

  public Circuit {
    channels = Collections.unmodifiableMap(new LinkedHashMap<>(channels));
    outputs = List.copyOf(outputs);
    claims = List.copyOf(claims);
    demands = List.copyOf(demands);
    assumptions = Map.copyOf(assumptions);
    assumed = List.copyOf(assumed);
  }

  /** With stand-ins that no statement accounts for. */
  public Circuit(
      String name,
      Graph graph,
      Optional<Scanning> scanning,
      Map<String, Integer> channels,
      List<String> outputs,
      List<Claim> claims,
      List<Demand> demands,
      Map<Integer, Integer> assumptions,
      List<Trial.Expected> predictions,
      Optional<Trial> trial) {
    this(
        name,
        graph,
        scanning,
        channels,
        outputs,
        claims,
        demands,
        assumptions,
        predictions,
        trial,
        List.of());
  }

  /**
   * The same system, in which analyses may believe only these assumptions. All are still tested.
   */
  public Circuit believing(List<Assumed> believed) {
    return with(graph, trial, StandIns.of(graph, believed));
  }

  /** The same system on a changed graph that keeps every node's id. */
  public Circuit on(Graph changed) {
    return with(changed, trial, assumptions);
  }

  /** The same system, put to a trial. */
  public Circuit tried(Trial run) {
    return with(graph, Optional.of(run), assumptions);
  }

  private Circuit with(Graph wiring, Optional<Trial> run, Map<Integer, Integer> standIns) {
    return new Circuit(
        name,
        wiring,
        scanning,
        channels,
        outputs,
        claims,
        demands,
        standIns,
        predictions,
        run,
        assumed);
  }

  /** How many blocks deep a channel's dotted path leads. */
  public static long depthOf(String path) {
    return path.chars().filter(character -> character == '.').count();
  }

  /** The same system, with outside signals in the place of these channels. */
  public Circuit fedAt(Collection<String> names) {
    GraphEditor editor = new GraphEditor(graph);
    names.forEach(path -> editor.replace(channels.get(path), new Element.Port(path), List.of()));
    return on(editor.toGraph());
  }

  /**
   * The nodes that a simulation can be asked for: named channels, expectations, and what it takes
   * to test the assumptions.
   */
  public List<Integer> observable() {
    return Stream.of(
            channels.values().stream(),
            trial.stream().flatMap(run -> run.expectations().stream()).map(Trial.Expected::holds),
            assumed.stream().flatMap(each -> each.neededToTest(graph)))
        .flatMap(ids -> ids)
        .toList();
  }

  /** The system's inputs that no scenario drives, by name. */
  public Map<String, Node> inputs() {
    Map<String, Node> inputs = new LinkedHashMap<>();
    for (Node node : graph.nodes()) {
      if (node.element() instanceof Element.Port port) {
        inputs.put(port.name(), node);
      }
    }
    return inputs;
  }
}
