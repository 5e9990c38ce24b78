package org.backporch.checks.timing;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Brings a graph into the form that a {@link Machine} runs. Filters are the ones that get
 * simulated, split into poles. What cannot be followed becomes a signal that may do anything.
 */
final class Preparation {
  private final Graph lowered;
  private final GraphEditor editor;
  private final Precision precision;

  private Preparation(Graph lowered, Precision precision) {
    this.lowered = lowered;
    this.precision = precision;
    editor = new GraphEditor(lowered);
  }

  static Graph of(Graph graph, List<Integer> roots, Precision precision) {
    Graph lowered =
        Lowering.of(
            graph,
            roots,
            (filter, inLoop) -> realised(filter, inLoop, graph.sampleRate(), precision));
    Preparation preparation = new Preparation(lowered, precision);
    lowered.cone(roots).forEach(id -> preparation.prepare(lowered.node(id)));
    return preparation.editor.toGraph();
  }

  /** Delays and first-order networks can stay as ranges in a tolerance proof. */
  private static List<Element> realised(
      Filter filter, boolean inLoop, Quantity rate, Precision precision) {
    if (filter instanceof Delay delay && delay.time().isVaried()) {
      return precision.concrete()
          ? new Delay(delay.time().nominal(), delay.samples().nominal()).realise(rate, inLoop)
          : List.of(delay);
    } else if (filter instanceof Network network
        && network.at().isVaried()
        && network.delay().isZero()) {
      return List.of(network);
    }
    return filter.realise(rate, inLoop);
  }

  private void prepare(Node node) {
    Element element = node.element();
    if (element instanceof Element.Biquad biquad) {
      new Sections(editor, node).split(biquad, biquad);
    } else if (element instanceof Network network) {
      Enclosure at = precision.valueOf(network.at());
      new Sections(editor, node)
          .split(realisedAt(network, at.min()), realisedAt(network, at.max()));
    } else if (element instanceof Element.Phase phase) {
      carrier(node, phase);
    } else if (element instanceof Element.Clock clock && clock.start().isVaried()) {
      lateClock(node, clock);
    } else if (node.kind().needsAnalysis()) {
      throw new NotAnalysable(
          "it depends on what another analysis could not give, at " + node.origin().place());
    } else if (element instanceof Element.Store || element instanceof Element.Glide) {
      unfollowed(node, Enclosure.ANY, "a store or a varying delay");
    } else {
      FreeSignals.rangeOf(node)
          .ifPresent(range -> editor.replace(node.id(), new Parts.Varying(range), List.of()));
    }
  }

  private Element.Biquad realisedAt(Network network, double hertz) {
    Quantity at = Quantity.near(hertz, Dimension.FREQUENCY);
    return (Element.Biquad)
        new Network(network.numerator(), network.denominator(), at, network.delay())
            .realise(lowered.sampleRate(), false)
            .get(0);
  }

  private void carrier(Node node, Element.Phase phase) {
    Optional<Quantity> frequency =
        Constants.valueOf(lowered, lowered.input(node, 0))
            .map(steering -> phase.base().plus(steering.as(Dimension.FREQUENCY)));
    if (frequency.isEmpty()) {
      unfollowed(node, Enclosure.EITHER, "a steered carrier");
    } else if (node.inputs().size() == 1) {
      editor.replace(node.id(), new Element.Phase(frequency.get()), List.of());
    } else {
      int elapsed = editor.add(node, new Element.Since(), List.of(node.input(1)), ChannelType.TIME);
      int turns =
          editor.add(
              node,
              Operation.MULTIPLY,
              List.of(elapsed, editor.addFixed(node, frequency.get())),
              node.type());
      int whole = editor.add(node, Operation.FLOOR, List.of(turns), node.type());
      editor.replace(node.id(), Operation.SUBTRACT, List.of(turns, whole));
    }
  }

  /** A clock whose start is a range: the earliest such clock, and a timer for the rest. */
  private void lateClock(Node node, Element.Clock clock) {
    Quantity sample = Quantity.ONE.over(lowered.sampleRate());
    Quantity earliest =
        Quantity.near(precision.valueOf(clock.start()).min(), Dimension.TIME).minus(sample);
    if (precision.concrete() || earliest.signum() < 0) {
      Quantity start = precision.concrete() ? clock.start().nominal() : clock.start();
      editor.replace(node.id(), new Element.Clock(clock.frequency(), start), List.of());
      return;
    }
    int early =
        editor.add(node, new Element.Clock(clock.frequency(), earliest), List.of(), node.type());
    editor.replace(
        node.id(),
        new Element.Timer(),
        List.of(early, editor.addFixed(node, clock.start().minus(earliest))));
  }

  private void unfollowed(Node node, Enclosure range, String what) {
    if (precision.concrete()) {
      throw new NotAnalysable(
          "it depends on "
              + what
              + ", at "
              + node.origin().place()
              + "; say with 'assume' what that gives");
    }
    editor.replace(node.id(), new Parts.Varying(range), List.of());
  }
}
