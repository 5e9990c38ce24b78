package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.List;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * The frequencies of channels' strongest waves with the uncertain values held at some points. Each
 * is a real state of the circuit, so it can refute a rule.
 */
final class HeldFrequencies {
  /** A wave below this share of its channel's peak is as good as absent. */
  private static final double ABSENT = 0.02;

  private HeldFrequencies() {}

  /** With each analogue input, which may be anything, narrowed to a level from 0 to a half. */
  static Graph withInputsHeld(Graph graph) {
    GraphEditor editor = new GraphEditor(graph);
    for (Node node : graph.nodes()) {
      if (node.element() instanceof Element.Port && node.type().is(ChannelType.Kind.ANALOGUE)) {
        Dimension unit = node.type().dimension();
        editor.replace(
            node.id(),
            new Element.Uncertain(Quantity.ZERO.as(unit), Exact.HALF.as(unit)),
            List.of());
      }
    }
    return editor.toGraph();
  }

  /** For each point at which every channel has a clear wave, their frequencies as sampled. */
  static List<List<Interval>> of(Spectra spectra, List<Node> channels, Strongest.Lead lead) {
    List<Strongest> searches =
        channels.stream().map(node -> spectra.strongest(node, lead)).toList();
    Graph graph = spectra.graph();
    List<List<Interval>> found = new ArrayList<>();
    for (Held point : Strongest.points(spectra.uncertainIn(channels))) {
      List<Interval> frequencies = new ArrayList<>();
      for (int index = 0; index < channels.size(); index++) {
        List<Wave> waves = spectra.signal(channels.get(index)).waves();
        searches
            .get(index)
            .over(point)
            .filter(
                wave ->
                    wave.amplitude().over(point).abs().low()
                        > ABSENT * waves.get(0).amplitude().size())
            .filter(wave -> !wave.isRestartedOften(graph) && !wave.isStepped(graph))
            .map(
                wave ->
                    aliased(wave.frequency().mean().over(point), graph.sampleRate().enclosure()))
            .filter(hertz -> Double.isFinite(Intervals.width(hertz)))
            .ifPresent(frequencies::add);
      }
      if (frequencies.size() == channels.size() && spectra.pitchesAreSure()) {
        found.add(frequencies);
      }
    }
    return found;
  }

  private static Interval aliased(Interval hertz, Interval sampleRate) {
    double folds = Math.rint(Intervals.middle(hertz) / sampleRate.low());
    return Intervals.minus(hertz, sampleRate.times(Interval.of(folds))).abs();
  }
}
