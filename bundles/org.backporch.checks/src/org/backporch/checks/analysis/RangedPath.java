package org.backporch.checks.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Coefficients;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.FittedNetwork;
import org.backporch.circuit.design.Network;
import org.backporch.circuit.design.Weights;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Trace;

/** A linear path whose filters, like its weights and delays, keep their tolerances. */
public final class RangedPath {
  /** Stands where a filter is, so that the path has one stage there and designs nothing. */
  private static final Element PLACE_HOLDER = new Element.Biquad(1, 0, 0, 0, 0);

  private static final long STEPS_PER_FITTED_TAP = 1_000;

  private final Trace trace;
  private final Quantity sampleRate;
  private final LinearPath path;
  private final Map<Integer, Element> filters = new HashMap<>();
  private final Map<Integer, List<Affine>> weights = new HashMap<>();
  private final Map<Integer, FittedNetwork> fits = new HashMap<>();

  public RangedPath(Graph graph, Node from, Node to, Trace trace) {
    this.trace = trace;
    sampleRate = graph.sampleRate();
    GraphEditor editor = new GraphEditor(graph);
    for (int id : graph.cone(List.of(to.id()))) {
      Node node = graph.node(id);
      if (isFollowed(node.element())) {
        filters.put(id, node.element());
        editor.replace(id, PLACE_HOLDER, node.inputs());
      }
    }
    path = new LinearPath(editor.toGraph(), from, to);
  }

  private static boolean isFollowed(Element element) {
    return element instanceof Band || element instanceof Weights || element instanceof Network;
  }

  Trace trace() {
    return trace;
  }

  Quantity sampleRate() {
    return sampleRate;
  }

  LinearPath path() {
    return path;
  }

  /** A delay, or a filter as the model gives it. */
  Optional<Element> filterOf(LinearPath.Stage stage) {
    return stage.filter().map(element -> filters.getOrDefault(stage.id(), element));
  }

  /** Needs the stage of a network that has a delay. */
  FittedNetwork fitOf(LinearPath.Stage stage) {
    return fits.computeIfAbsent(
        stage.id(),
        id -> {
          FittedNetwork fit = FittedNetwork.of((Network) filters.get(id), sampleRate);
          trace.charge(STEPS_PER_FITTED_TAP * fit.weights().size());
          return fit;
        });
  }

  /** Needs the stage of a transversal filter. */
  List<Affine> weightsOf(LinearPath.Stage stage) {
    return weights.computeIfAbsent(stage.id(), id -> weightsOf(filterOf(stage).orElseThrow()));
  }

  private List<Affine> weightsOf(Element filter) {
    return filter instanceof Band band
        ? band.weightsOver(sampleRate)
        : Coefficients.affinesOf(((Weights) filter).values());
  }

  /**
   * The gain at DC in exact arithmetic, where weights can cancel. Empty if that is out of reach.
   */
  Optional<Quantity> steadyGain() {
    Map<Integer, Quantity> levels = new HashMap<>(Map.of(path.from(), Quantity.ONE));
    for (LinearPath.Stage stage : path.groups().stream().flatMap(List::stream).toList()) {
      Optional<Quantity> own =
          filterOf(stage).map(RangedPath::steadyGainOf).orElse(Optional.of(Quantity.ONE));
      if (own.isEmpty()
          || !stage.terms().stream().allMatch(term -> levels.containsKey(term.source()))) {
        return Optional.empty();
      }
      levels.put(
          stage.id(),
          stage.terms().stream()
              .map(term -> term.weight().times(levels.get(term.source())))
              .reduce(Quantity.ZERO, Quantity::plus)
              .times(own.get()));
    }
    return Optional.of(levels.get(path.to()));
  }

  private static Optional<Quantity> steadyGainOf(Element filter) {
    if (filter instanceof Weights given) {
      return Coefficients.quantitiesOf(given.values()).stream().reduce(Quantity::plus);
    } else if (filter instanceof Network network && network.delay().isZero()) {
      return Optional.of(Coefficients.quantitiesOf(network.denominator()).get(0))
          .filter(below -> !below.isZero())
          .map(Coefficients.quantitiesOf(network.numerator()).get(0)::over);
    }
    return filter instanceof Delay || filter instanceof Band
        ? Optional.of(Quantity.of((long) ((Filter) filter).dcGain()))
        : Optional.empty();
  }

  /** The proof relies on a figure's being above zero throughout its ranges. */
  void relyOnPositive(Affine figure) {
    trace.enclosed(Quantity.ONE, figure).signum();
  }
}
