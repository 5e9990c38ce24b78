package org.backporch.checks.analysis;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Weights;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * The taps that several channels take from one signal. A filter or a clipper that all of them pass
 * alike, ahead of the taps or behind them, is left out. Delays count as ideal.
 */
public final class TapLine {
  private static final int MOST_TAPS = 4096;

  /** A transversal filter has at least this many weights in a row about its heaviest. */
  private static final int FILTER_RUN = 3;

  /** And those carry most of its weight. */
  private static final double FILTER_SHARE = 0.55;

  /** A weight below this share of the heaviest is a gap. */
  private static final double FILTER_WEIGHT = 0.01;

  private final Graph graph;
  private final Node from;
  private final Levels levels;
  private final Set<Integer> upstream;

  private TapLine(Graph graph, Node from) {
    this.graph = graph;
    this.from = graph.node(from.id());
    levels =
        new Levels(
            graph,
            node -> node.id() == from.id(),
            node -> Optional.empty(),
            source -> {
              throw new IllegalStateException("taps need no spectrum");
            });
    upstream = new HashSet<>(signalPath(from));
  }

  /** For each channel in turn. */
  public static List<Taps> of(Graph graph, Node from, List<Node> channels) {
    return new TapLine(SharedStages.without(graph, from, channels), from).taps(channels, false);
  }

  /** With the weights of every transversal filter counted as taps. */
  public static Taps inFull(Graph graph, Node from, Node channel) {
    return new TapLine(graph, from).taps(List.of(channel), true).get(0);
  }

  private List<Integer> signalPath(Node node) {
    return graph.cone(List.of(node.id()), at -> !graph.ticks(at.id())).stream()
        .filter(id -> !graph.ticks(id) || graph.node(id).element() instanceof Element.Uncertain)
        .toList();
  }

  private List<Taps> taps(List<Node> channels, boolean inFull) {
    List<Level> sums = channels.stream().map(this::sumAt).toList();
    List<Route> routes = sums.stream().flatMap(sum -> sum.terms().keySet().stream()).toList();
    for (Route route : routes) {
      if (route.source() != routes.get(0).source()
          || !isOneTap(Level.of(Route.of(route.source())))) {
        throw obstacle(isStart(route.source()) ? routes.get(0) : route);
      }
    }
    List<FilterGain> common = Route.commonTo(routes);
    boolean othersTap =
        routes.stream().map(route -> route.without(common)).distinct().count() > 1
            || common.stream().anyMatch(TapLine::isTapped);
    List<FilterGain> skipped =
        common.stream()
            .filter(
                filter ->
                    !(filter.filter() instanceof Weights)
                        || !inFull && othersTap && !isTapped(filter))
            .toList();
    return sums.stream().map(sum -> spread(sum, skipped)).toList();
  }

  /** What the signal adds to a channel, seen from ahead of any clipper behind the taps. */
  private Level sumAt(Node channel) {
    if (!graph.cone(List.of(channel.id())).contains(from.id())) {
      throw new NotAnalysable("nothing leads from " + from.label() + " to " + channel.label());
    }
    Level sum = carried(levels.of(graph.node(channel.id())));
    while (sum.terms().size() == 1) {
      Route only = sum.terms().keySet().iterator().next();
      Optional<Level> inner = inputOf(only.source()).filter(input -> !isOneTap(input));
      if (inner.isEmpty()) {
        break;
      }
      sum = inner.get().map(route -> Level.of(route.then(only))).times(sum.terms().get(only));
    }
    if (sum.isConstant()) {
      throw new NotAnalysable("the taps that make up " + channel.label() + " cancel");
    }
    return sum;
  }

  /** Other inputs are silent. A part of the same signal that comes by another way is not. */
  private Level carried(Level level) {
    return level.map(
        route -> {
          Node node = route.source().node();
          if (route.source().kind() == Source.Kind.START) {
            return Level.ZERO;
          } else if (graph.cone(List.of(node.id())).contains(from.id())) {
            return Level.of(route);
          } else if (signalPath(node).stream().anyMatch(upstream::contains)) {
            throw new NotAnalysable(
                "a tap is taken from ahead of " + from.label() + ", at " + node.origin().place());
          }
          return Level.ZERO;
        });
  }

  /** The signal into a clipper that lets some of it pass, or into a steady gain of one sign. */
  private Optional<Level> inputOf(Source source) {
    if (source.is(Operation.MULTIPLY)) {
      return IntStream.of(0, 1)
          .filter(side -> isSteadyGain(graph.input(source.node(), side)))
          .mapToObj(side -> carried(source.operands().get(1 - side)))
          .findFirst();
    }
    return Clipper.of(source)
        .filter(clipper -> Intervals.width(levels.bounds(source.node()).enclosure()) > 0)
        .map(clipper -> carried(clipper.input()));
  }

  private boolean isSteadyGain(Node gain) {
    return !levels.bounds(gain).enclosure().holds(0)
        && graph.cone(List.of(gain.id())).stream()
            .allMatch(id -> id != from.id() && graph.ticks(id) && !graph.node(id).isPulse());
  }

  private boolean isStart(Source source) {
    return source.kind() == Source.Kind.CHANNEL && source.node().id() == from.id();
  }

  /** Whether it is the signal once only, filtered or clipped but not tapped. */
  private boolean isOneTap(Level level) {
    if (level.terms().size() != 1) {
      return false;
    }
    Route only = level.terms().keySet().iterator().next();
    return only.filters().stream().noneMatch(TapLine::isTapped)
        && (isStart(only.source()) || inputOf(only.source()).filter(this::isOneTap).isPresent());
  }

  private static boolean isTapped(FilterGain filter) {
    return filter.filter() instanceof Weights weights && !isSmooth(weights);
  }

  /** Weights that lie close together shape a response. Weights with gaps between them are taps. */
  private static boolean isSmooth(Weights weights) {
    double[] sizes =
        FilterGain.figuresOf(weights).stream()
            .map(Quantity::enclosure)
            .mapToDouble(Interval::magnitude)
            .toArray();
    double heaviest = Arrays.stream(sizes).max().orElse(0);
    IntPredicate counts =
        tap -> tap >= 0 && tap < sizes.length && sizes[tap] > FILTER_WEIGHT * heaviest;
    int first =
        IntStream.range(0, sizes.length)
            .filter(tap -> sizes[tap] == heaviest)
            .findFirst()
            .orElse(0);
    int end = first;
    while (counts.test(first - 1)) {
      first--;
    }
    while (counts.test(end)) {
      end++;
    }
    return end - first
            >= Math.min(FILTER_RUN, IntStream.range(0, sizes.length).filter(counts).count())
        && Arrays.stream(sizes, first, end).sum() > FILTER_SHARE * Arrays.stream(sizes).sum();
  }

  private Taps spread(Level sum, List<FilterGain> skipped) {
    NavigableMap<Quantity, Quantity> weights = new TreeMap<>();
    sum.terms()
        .forEach(
            (route, weight) -> {
              Map<Quantity, Quantity> own = new TreeMap<>();
              own.put(route.delay().as(Dimension.TIME), weight);
              for (FilterGain filter : route.without(skipped).filters()) {
                if (!(filter.filter() instanceof Weights transversal)) {
                  throw new NotAnalysable("the taps do not all pass the same filters");
                }
                own = spread(own, FilterGain.figuresOf(transversal));
              }
              own.forEach((time, share) -> weights.merge(time, share, Quantity::plus));
            });
    weights.values().removeIf(Exact::isZero);
    if (weights.isEmpty()) {
      throw new NotAnalysable("its taps cancel");
    }
    return new Taps(weights);
  }

  private Map<Quantity, Quantity> spread(Map<Quantity, Quantity> taps, List<Quantity> weights) {
    if ((long) taps.size() * weights.size() > 4L * MOST_TAPS) {
      throw new NotAnalysable("the path has more than " + MOST_TAPS + " taps");
    }
    Map<Quantity, Quantity> spread = new TreeMap<>();
    for (int age = 0; age < weights.size(); age++) {
      Quantity later = Quantity.of(age).over(graph.sampleRate());
      Quantity share = weights.get(age);
      if (!Exact.isZero(share)) {
        taps.forEach(
            (time, weight) -> spread.merge(time.plus(later), weight.times(share), Quantity::plus));
      }
    }
    return spread;
  }

  private NotAnalysable obstacle(Route route) {
    Node node = route.source().node();
    return levels.isLooped(node)
        ? new NotAnalysable("the path has a feedback loop, at " + node.origin().place())
        : LinearPath.notLinear(node, "the taps do not all pass it alike, or it varies in time");
  }
}
