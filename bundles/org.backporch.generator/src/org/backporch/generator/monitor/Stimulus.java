package org.backporch.generator.monitor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.ElementKind;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;

/**
 * Drives what is free in a circuit. An input with an assumption gets what is assumed, and each
 * range in that is stepped through. Any other input steps from black to white. Any other range
 * stays at one bound for a whole run.
 */
final class Stimulus {
  private static final double WHITE_VOLTS = 0.7;

  /** Seconds for which a step lasts at least. It lasts up to four times that. */
  private static final double STEP = 40e-6;

  private static final int MOST_RANGES = 2;

  /** A port of the driven circuit, and the values that it may take. */
  private record Lever(String port, double low, double high, boolean steps, boolean logic) {}

  private final Circuit circuit;
  private final GraphEditor editor;
  private final List<Lever> levers = new ArrayList<>();
  private final List<Node> unassumed = new ArrayList<>();

  /** The roots are the nodes that will be watched. */
  Stimulus(Circuit circuit, List<Integer> roots) {
    this.circuit = circuit;
    Graph graph = circuit.graph();
    editor = new GraphEditor(graph);
    Set<Integer> stepped = new HashSet<>();
    for (Node input : signalInputs(graph, roots)) {
      Integer assumed = circuit.assumptions().get(input.id());
      if (assumed != null && isDrivable(graph, assumed)) {
        stepped.addAll(graph.cone(List.of(assumed)));
        editor.replace(input.id(), passing(input.type()), List.of(assumed, assumed));
      } else {
        unassumed.add(input);
        double high = input.type().dimension().equals(Dimension.VOLTAGE) ? WHITE_VOLTS : 1;
        add(input, 0, high, true);
      }
    }
    for (int id : editor.toGraph().cone(roots)) {
      if (editor.node(id).element() instanceof Element.Uncertain range) {
        add(editor.node(id), range.low().toDouble(), range.high().toDouble(), stepped.contains(id));
      }
    }
  }

  static List<Node> signalInputs(Graph graph, List<Integer> roots) {
    return graph.cone(roots).stream()
        .map(graph::node)
        .filter(node -> node.element() instanceof Element.Port)
        .filter(node -> !node.type().is(ChannelType.Kind.PICTURE))
        .toList();
  }

  private static boolean isDrivable(Graph graph, int assumed) {
    return graph.cone(List.of(assumed)).stream()
        .map(id -> graph.node(id).kind())
        .noneMatch(kind -> kind == ElementKind.PORT || kind.needsAnalysis());
  }

  /** Gives back its input, when it gets that twice. */
  private static Element passing(ChannelType type) {
    return type.is(ChannelType.Kind.LOGIC) ? Operation.OR : Operation.MAX;
  }

  private void add(Node node, double low, double high, boolean steps) {
    String port = "#" + node.id();
    editor.replace(node.id(), new Element.Port(port), List.of());
    levers.add(new Lever(port, low, high, steps, node.type().is(ChannelType.Kind.LOGIC)));
  }

  /** The inputs that are stepped from black to white, for want of an assumption to follow. */
  List<Node> unassumed() {
    return unassumed;
  }

  Circuit driven() {
    return circuit.on(editor.toGraph());
  }

  /** Every mix of bounds for two steady ranges. Further ones follow those two in turn. */
  int runs() {
    return 1 << Math.min(MOST_RANGES, levers.stream().filter(lever -> !lever.steps).count());
  }

  /** Fills a simulator's inputs, block by block. */
  interface Feed {
    void fill(Map<String, float[]> inputs, long start, int count);
  }

  /** Steps come for the first half of a run. The last quarters are spent at the two bounds. */
  Feed feed(int run, long samples) {
    List<Feed> feeds = new ArrayList<>();
    int steady = 0;
    for (Lever lever : levers) {
      boolean high = !lever.steps && (run >> steady++ % MOST_RANGES & 1) == 1;
      feeds.add(new Levels(lever, high, samples, feeds.size()));
    }
    return (inputs, start, count) -> feeds.forEach(feed -> feed.fill(inputs, start, count));
  }

  /** The values of one lever in one run. */
  private final class Levels implements Feed {
    private final Lever lever;
    private final long samples;
    private final SplittableRandom random;
    private float value;
    private long until;

    Levels(Lever lever, boolean high, long samples, long seed) {
      this.lever = lever;
      this.samples = samples;
      random = new SplittableRandom(seed);
      value = (float) (high ? lever.high : lever.low);
      until = lever.steps ? 0 : Long.MAX_VALUE;
    }

    @Override
    public void fill(Map<String, float[]> inputs, long start, int count) {
      float[] buffer = inputs.get(lever.port);
      for (int i = 0; i < count; i++) {
        if (start + i >= until) {
          step(start + i);
        }
        buffer[i] = value;
      }
    }

    private void step(long sample) {
      double share =
          random.nextInt(3) == 0 && !lever.logic ? random.nextDouble() : random.nextInt(2);
      if (sample >= samples / 2) {
        share = sample < samples - samples / 4 ? 1 : 0;
      }
      value = (float) (lever.low + share * (lever.high - lever.low));
      until =
          sample
              + (long) (STEP * random.nextDouble(1, 4) * circuit.graph().sampleRate().toDouble());
    }
  }
}
