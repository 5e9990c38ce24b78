package org.backporch.checks.analysis;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * Follows waves through oscillators, mixers, filters, limiters and dividers. Each frequency is an
 * exact formula in the signals that steer it, with their delays and filters. Each amplitude is a
 * range, worked out with the uncertain values held still.
 */
public final class Spectra {
  private static final int HIGHEST_POWER = 8;

  private final Graph graph;
  private final Levels levels;
  private final Oscillators oscillators;
  private final Map<Integer, Spectrum> dividers = new HashMap<>();
  private final Map<Integer, Spectrum> signals = new HashMap<>();
  private boolean pitchesAreSure = true;

  public Spectra(Graph graph) {
    this.graph = graph;
    levels = new Levels(graph, node -> false, this::special, this::analyse);
    oscillators = new Oscillators(levels);
  }

  /** Of a carrier, or of a signal's strongest wave. */
  public Swing pitchOf(Node node) {
    return new Swing(
        share -> rateOf(node, share),
        () -> {
          Carrier carrier = carrier(node, Strongest.Lead.OVER_EACH);
          return carrier.isSure()
              && carrier.wave().frequency().terms().keySet().stream()
                  .allMatch(route -> route.source().kind() == Source.Kind.RESTART);
        });
  }

  private Quantity rateOf(Node node, Quantity share) {
    List<Node> uncertain = uncertainIn(List.of(node));
    Wave wave =
        strongest(node, Strongest.Lead.OVER_EACH)
            .over(Held.at(uncertain, uncertain.isEmpty() ? 0 : share.toDouble()))
            // Its own modulation may silence it just here.
            .or(
                () ->
                    Optional.of(carrier(node, Strongest.Lead.OVER_EACH))
                        .filter(Carrier::isSure)
                        .map(Carrier::wave))
            .orElseThrow(() -> noWave(node));
    Quantity hertz = valueOf(wave.frequency(), share);
    if (isAngle(node)) {
      return hertz;
    }
    Quantity rate = graph.sampleRate().as(Dimension.NUMBER);
    Quantity aliased = hertz.minus(rate.times(hertz.over(rate).plus(Exact.HALF).floor()));
    return aliased.signum() < 0 ? aliased.negated() : aliased;
  }

  Graph graph() {
    return graph;
  }

  boolean pitchesAreSure() {
    return pitchesAreSure;
  }

  Swing swingOf(Level frequency) {
    return new Swing(share -> valueOf(frequency, share), frequency::isConstant);
  }

  /** Its mean, with all uncertain values at one share of their ranges. */
  private Quantity valueOf(Level frequency, Quantity share) {
    Quantity sum = frequency.constant();
    for (Map.Entry<Route, Quantity> term : frequency.settled().terms().entrySet()) {
      Source source = term.getKey().source();
      sum = sum.plus(term.getValue().times(valueOf(source, share)));
    }
    return sum;
  }

  private Quantity valueOf(Source source, Quantity share) {
    if (source.isUncertain() && source.node().element() instanceof Element.Uncertain range) {
      return range.low().plus(range.high().minus(range.low()).times(share)).as(Dimension.NUMBER);
    } else if (source.kind() == Source.Kind.GLIDED) {
      return valueOf(source.operands().get(0), share);
    } else if (source.kind() == Source.Kind.FUNCTION
        && source.operands().stream().allMatch(operand -> operand.spectrum().isLevel())) {
      return Constants.apply(
          (Operation) source.node().element(),
          source.operands().stream().map(operand -> valueOf(operand, share)).toList());
    }
    Spectrum held = source.through(List.of());
    Interval mean =
        held.average().over(Held.at(uncertainIn(List.of(source.node())), share.toDouble()));
    if (!(Intervals.width(mean) <= 2e-3 * held.range().size()) || !Double.isFinite(held.ripple())) {
      throw new NotAnalysable(held.rest().cause().orElse(unfollowed(source.node()).getMessage()));
    }
    return Exact.rounded(Intervals.middle(mean));
  }

  /** The wave that is strongest in the middle of the swing, or failing that anywhere. */
  Carrier carrier(Node node, Strongest.Lead lead) {
    List<Node> uncertain = uncertainIn(List.of(node));
    Strongest strongest = strongest(node, lead);
    Wave wave =
        strongest
            .over(Held.ANYWHERE)
            .or(() -> strongest.over(Held.at(uncertain, 0.5)))
            .or(
                () ->
                    Strongest.points(uncertain).stream()
                        .flatMap(point -> strongest.over(point).stream())
                        .findFirst())
            .orElseThrow(() -> noWave(node));
    Interval hertz = wave.frequency().range().anywhere();
    Optional<String> doubt = Optional.empty();
    boolean fits = hertz.low() > 0 && hertz.high() < graph.sampleRate().enclosure().low() / 2;
    if (!fits && !isAngle(node)) {
      doubt =
          Optional.of(
              "nothing keeps the wave on "
                  + node.label()
                  + " between zero and half the sample rate");
    } else if (!isAngle(node) && wave.isRestartedOften(graph)) {
      doubt =
          Optional.of(
              "the wave on " + node.label() + " may be restarted too often to keep its frequency");
    } else if (!pitchesAreSure || !strongest.always(wave, swinging(wave))) {
      doubt =
          Optional.of(
              "no one wave on "
                  + node.label()
                  + " is sure to be the strongest over the whole swing");
    }
    return new Carrier(wave, doubt);
  }

  /** The uncertain values that move its frequency by more than leakage does. */
  private List<Node> swinging(Wave wave) {
    double least = 1e-3 * wave.frequency().range().size();
    return uncertainIn(
        wave.frequency().terms().entrySet().stream()
            .filter(
                term ->
                    term.getKey().undelayed().range().size()
                            * term.getValue().enclosure().magnitude()
                        > least)
            .map(term -> term.getKey().source().node())
            .toList());
  }

  Strongest strongest(Node node, Strongest.Lead lead) {
    return new Strongest(signal(node), uncertainIn(List.of(node)), lead);
  }

  private static boolean isAngle(Node node) {
    return node.type().equals(ChannelType.ANGLE);
  }

  Spectrum signal(Node node) {
    if (!signals.containsKey(node.id())) {
      Level level = levels.of(node);
      signals.put(node.id(), isAngle(node) ? oscillators.turning(level) : level.spectrum());
    }
    return signals.get(node.id());
  }

  List<Node> uncertainIn(List<Node> roots) {
    return graph.cone(roots.stream().map(Node::id).toList()).stream()
        .map(graph::node)
        .filter(node -> node.element() instanceof Element.Uncertain)
        .toList();
  }

  private NotAnalysable noWave(Node node) {
    Spectrum signal = signal(node);
    return new NotAnalysable(
        signal
            .rest()
            .cause()
            .orElse(
                signal.waves().isEmpty()
                    ? "no wave reaches " + node.label()
                    : "no wave on " + node.label() + " stands clear of the others"));
  }

  private Optional<Level> special(Node node) {
    if (node.element() instanceof Element.Pitch && !levels.isLooped(node)) {
      Carrier carrier = carrier(graph.input(node, 0), Strongest.Lead.OVER_EACH);
      pitchesAreSure &= carrier.isSure();
      return Optional.of(carrier.wave().frequency());
    }
    return Divider.of(levels, node)
        .map(
            spectrum -> {
              dividers.put(node.id(), spectrum);
              return levels.channel(node);
            });
  }

  private Spectrum analyse(Source source) {
    Node node = source.node();
    return switch (source.kind()) {
      case START, RESTART -> Spectrum.SILENT;
      case SLOPE -> oscillators.slope(source.operands().get(0));
      case SPEED -> oscillators.speed(node);
      case GLIDED ->
          source
              .operands()
              .get(0)
              .spectrum()
              .times(oscillators.speed(node).plus(Level.of(Quantity.ONE).spectrum()));
      case FUNCTION -> function(source, (Operation) node.element()).orElseGet(() -> unknown(node));
      case CHANNEL -> channel(source);
    };
  }

  private Spectrum channel(Source source) {
    Node node = source.node();
    if (source.isUncertain()) {
      return Spectrum.level(new Amount(held -> held.of(node)), Bounds.ANY);
    } else if (node.element() instanceof Element.Glide && !levels.isLooped(node)) {
      return oscillators.glided(node);
    }
    return dividers.containsKey(node.id()) ? dividers.get(node.id()) : unknown(node);
  }

  private Optional<Spectrum> function(Source source, Operation operation) {
    List<Level> operands = source.operands();
    if (operation == Operation.SIN && oscillators.turns(operands.get(0))) {
      return Optional.of(oscillators.sine(operands.get(0)));
    }
    List<Spectrum> inputs = operands.stream().map(Level::spectrum).toList();
    Spectrum a = inputs.get(0);
    Spectrum b = inputs.get(inputs.size() - 1);
    if (operation == Operation.MULTIPLY) {
      return Optional.of(a.times(b));
    } else if (inputs.stream().allMatch(Spectrum::isLevel)) {
      return Optional.of(applied(operation, inputs));
    }
    String cause = unfollowed(source.node()).getMessage();
    return switch (operation) {
      case DIVIDE ->
          Optional.of(b)
              .filter(Spectrum::isLevel)
              .map(
                  by ->
                      a.times(applied(operation, List.of(Level.of(Quantity.ONE).spectrum(), by))));
      case SELECT ->
          Optional.of(b.plus(a.times(operands.get(1).minus(operands.get(2)).spectrum())));
      case POWER -> power(a, operands.get(1));
      case ABS -> Distortion.rectified(a, cause);
      default ->
          Clipper.of(source)
              .flatMap(
                  clipper ->
                      Distortion.limited(clipper, cause, graph.sampleRate().enclosure().low()));
    };
  }

  private static Spectrum applied(Operation operation, List<Spectrum> levels) {
    return Spectrum.level(
        new Amount(
            held ->
                Intervals.apply(
                    operation, levels.stream().map(level -> level.mean().over(held)).toList())),
        Bounds.ANY);
  }

  private static Optional<Spectrum> power(Spectrum base, Level exponent) {
    return IntStream.rangeClosed(1, HIGHEST_POWER)
        .filter(times -> exponent.equals(Level.of(Quantity.of(times))))
        .boxed()
        .findFirst()
        .flatMap(times -> Collections.nCopies(times, base).stream().reduce(Spectrum::times));
  }

  /** Anything within its limits. */
  private Spectrum unknown(Node node) {
    Interval range = levels.bounds(node).enclosure();
    double size = Intervals.width(range) / 2;
    return new Spectrum(
        Amount.of(Interval.of(Double.isFinite(size) ? Intervals.middle(range) : 0)),
        Bounds.ANY,
        List.of(),
        Remainder.stray(size, unfollowed(node).getMessage()),
        Optional.empty());
  }

  private NotAnalysable unfollowed(Node node) {
    String what = "pulse logic or a store";
    if (node.element() instanceof Element.Port) {
      what = "an input of the system";
    } else if (node.element() instanceof Element.Noise) {
      what = "noise";
    } else if (levels.isLooped(node) && !graph.ticks(node.id())) {
      what = "a feedback loop";
    } else if (node.element() instanceof Operation operation) {
      what = "'" + operation.name().toLowerCase(Locale.ROOT).replace('_', ' ') + "'";
    }
    return unfollowed(node, what);
  }

  static NotAnalysable unfollowed(Node node, String what) {
    return new NotAnalysable(
        "frequencies cannot be followed through "
            + what
            + ", at "
            + node.origin().place()
            + "; say with 'assume' what comes out");
  }
}
