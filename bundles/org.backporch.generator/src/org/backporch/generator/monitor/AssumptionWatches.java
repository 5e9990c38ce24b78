package org.backporch.generator.monitor;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.TrialGuards;
import org.backporch.circuit.design.Delay;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.runtime.monitor.ConditionMonitor;
import org.backporch.runtime.monitor.EqualityMonitor;
import org.backporch.runtime.monitor.Figure;
import org.backporch.runtime.monitor.IdleMonitor;
import org.backporch.runtime.monitor.MonitorSpec;
import org.backporch.runtime.monitor.Timebase;

/** Attaches a monitor to each assumption. */
public final class AssumptionWatches {
  /** A receiver that starts anywhere has met a field sync, and shown a field, by then. */
  private static final double FIELDS = 2.25;

  private static final double SECONDS_WITHOUT_RASTER = 1e-3;

  /** The allowances, as shares of the assumed value's swing. */
  private static final double FOR_SIGNALS = 0.001;

  private static final double FOR_RANGES = 0.01;
  private static final double FOR_ESTIMATES = 0.05;

  /** A counted frequency is averaged over this many samples, far more than a detector's delay. */
  private static final int COUNTING_SAMPLES = 2048;

  private static final Map<Dimension, Figure.Unit> UNITS =
      Map.of(
          Dimension.VOLTAGE, Figure.Unit.VOLTS,
          Dimension.TIME, Figure.Unit.SECONDS,
          Dimension.FREQUENCY, Figure.Unit.HERTZ,
          Dimension.ANGLE, Figure.Unit.TURNS);

  private final Graph graph;
  private final Probing probing;
  private final Assumed assumed;
  private final Timebase timebase;

  private AssumptionWatches(Circuit circuit, GraphEditor editor, Assumed assumed) {
    graph = circuit.graph();
    probing = new Probing(circuit, editor);
    this.assumed = assumed;
    timebase = probing.timebase(circuit.scanning());
  }

  /** The circuit with the watch of one assumption. */
  public static Watched of(Circuit circuit, Assumed assumed) {
    GraphEditor editor = new GraphEditor(circuit.graph());
    Watch watch = new AssumptionWatches(circuit, editor, assumed).watch();
    return new Watched(circuit.on(editor.toGraph()), List.of(watch));
  }

  /** Why no monitor can measure an assumption, if none can. It designs no filter. */
  public static Optional<String> obstacle(Circuit circuit, Assumed assumed) {
    try {
      if (assumed.tests().isEmpty()) {
        envelope(circuit, new GraphEditor(circuit.graph()), assumed).range();
      }
      return Optional.empty();
    } catch (Unwatchable unfit) {
      return Optional.of(unfit.getMessage());
    }
  }

  /** Whether a slicer may time its changes, so that rounding can move one to the next sample. */
  public static boolean isSliced(Graph graph, Assumed assumed) {
    return graph.cone(List.of(assumed.channel(), assumed.standIn())).stream()
        .anyMatch(id -> !graph.ticks(id) && !graph.node(id).type().is(ChannelType.Kind.LOGIC));
  }

  /** A channel that is assumed to be itself gets none, since that test could not fail. */
  static List<Watch> of(Circuit circuit, GraphEditor editor) {
    return circuit.assumed().stream()
        .filter(each -> each.channel() != each.standIn() || !each.tests().isEmpty())
        .map(each -> new AssumptionWatches(circuit, editor, each).watch())
        .toList();
  }

  private static Envelope envelope(Circuit circuit, GraphEditor editor, Assumed assumed) {
    if (circuit.graph().node(assumed.channel()).type().is(ChannelType.Kind.PICTURE)) {
      throw new Unwatchable("two pictures cannot be compared");
    }
    return new Envelope(circuit, editor, assumed);
  }

  private Watch watch() {
    try {
      return assumed.tests().isEmpty()
          ? equality()
          : watch(
              new ConditionMonitor.Spec(
                  assumed.text(),
                  path(),
                  assumed.tests().stream().map(id -> test(graph.node(id))).toList(),
                  timebase),
              0);
    } catch (Unwatchable unfit) {
      return watch(new IdleMonitor.Spec(unfit.getMessage()), 0);
    }
  }

  private Watch watch(MonitorSpec spec, long settling) {
    double fair =
        timebase.hasRaster()
            ? FIELDS * timebase.samplesPerField()
            : SECONDS_WITHOUT_RASTER * timebase.sampleRate();
    return probing.watch(
        "assume " + assumed.text() + (path().equals(assumed.name()) ? "" : " (" + path() + ")"),
        assumed.origin(),
        Code.ASSUMPTION_FALSE,
        spec,
        settling + fair);
  }

  /** Tells the uses of one block apart. */
  private String path() {
    return probing.circuit().channels().entrySet().stream()
        .filter(channel -> channel.getValue() == assumed.channel())
        .map(Map.Entry::getKey)
        .filter(path -> ("." + path).endsWith("." + assumed.name()))
        .min(Comparator.comparingLong(Circuit::depthOf))
        .orElse(assumed.name());
  }

  private Watch equality() {
    Envelope envelope = envelope(probing.circuit(), probing.editor(), assumed);
    Envelope.Range range = envelope.range();
    Node real = graph.node(assumed.channel());
    EqualityMonitor.Allowance allowance = allowance(envelope);
    return watch(
        new EqualityMonitor.Spec(
            assumed.text(),
            path(),
            new EqualityMonitor.Probes(
                probing.probe(real.id()),
                probing.probe(range.low()),
                probing.probe(range.high()),
                probing.probe(envelope.valid())),
            allowance,
            kindOf(real),
            unitOf(real),
            timebase),
        allowance.settling());
  }

  private EqualityMonitor.Allowance allowance(Envelope envelope) {
    List<Integer> sides = List.of(assumed.channel(), assumed.standIn());
    List<Integer> cone = graph.cone(sides);
    boolean analogue = graph.node(assumed.channel()).type().is(ChannelType.Kind.ANALOGUE);
    boolean stepped = sides.stream().allMatch(graph::ticks);
    boolean slips = (stepped || !analogue) && isSliced(graph, assumed);
    long settling = Settling.of(graph, sides);
    if (envelope.countsCycles()) {
      return new EqualityMonitor.Allowance(FOR_ESTIMATES, false, settling, COUNTING_SAMPLES);
    }
    double share = FOR_SIGNALS;
    if (stepped || !analogue) {
      share = 0;
    } else if (envelope.range().low() != envelope.range().high()) {
      share = FOR_RANGES;
    } else if (cone.stream().anyMatch(this::isInterpolated)) {
      share = FOR_ESTIMATES;
    }
    return new EqualityMonitor.Allowance(share, slips, settling, 1);
  }

  private boolean isInterpolated(int id) {
    return graph.node(id).element() instanceof Delay delay && !delay.samples().isWhole();
  }

  /** A condition is not judged while it reads an empty measurement. */
  private int whenJudged(Node at, Node condition) {
    Element both = at.isPulse() ? new Element.Gate() : Operation.AND;
    return TrialGuards.whileMeasured(graph, probing.editor(), condition).stream()
        .map(measured -> probing.editor().add(at, both, List.of(at.id(), measured), at.type()))
        .findFirst()
        .orElse(at.id());
  }

  private ConditionMonitor.Test test(Node test) {
    Node at = graph.input(test, 1);
    return new ConditionMonitor.Test(
        Demand.textOf(Assumed.conditionOf(test)),
        probing.probe(test.input(0)),
        probing.probe(whenJudged(at, graph.input(test, 0))),
        at.isPulse(),
        (long) Math.ceil(constant(graph.input(test, 2))),
        gauge(graph.input(test, 0)).stream().toList());
  }

  /**
   * A comparison with a constant, or the two on one channel that {@code ==} with a tolerance makes.
   */
  private Optional<ConditionMonitor.Gauge> gauge(Node condition) {
    Element element = condition.element();
    if (element == Operation.AND) {
      return comparison(graph.input(condition, 0))
          .flatMap(
              a ->
                  comparison(graph.input(condition, 1))
                      .filter(b -> b.found().equals(a.found()))
                      .map(
                          b ->
                              new ConditionMonitor.Gauge(
                                  a.found(),
                                  Math.max(a.low(), b.low()),
                                  Math.min(a.high(), b.high()),
                                  a.unit())));
    }
    return comparison(condition);
  }

  private Optional<ConditionMonitor.Gauge> comparison(Node condition) {
    Element element = condition.element();
    boolean equal = element == Operation.EQUAL;
    boolean compares = equal || element == Operation.GREATER || element == Operation.AT_LEAST;
    for (int side = 0; compares && side < 2; side++) {
      Node found = graph.input(condition, side);
      Node limit = graph.input(condition, 1 - side);
      if (limit.fixedValue().isPresent()) {
        return Optional.of(
            new ConditionMonitor.Gauge(
                probing.probe(found.id()),
                equal || side == 0 ? constant(limit) : Double.NEGATIVE_INFINITY,
                equal || side == 1 ? constant(limit) : Double.POSITIVE_INFINITY,
                unitOf(found)));
      }
    }
    return Optional.empty();
  }

  private static double constant(Node fixed) {
    return fixed.fixedValue().orElseThrow().nominal().toDouble();
  }

  private static EqualityMonitor.Kind kindOf(Node channel) {
    return switch (channel.type().kind()) {
      case LOGIC -> EqualityMonitor.Kind.LOGIC;
      case PULSE -> EqualityMonitor.Kind.PULSE;
      default -> EqualityMonitor.Kind.QUANTITY;
    };
  }

  private static Figure.Unit unitOf(Node channel) {
    return UNITS.getOrDefault(channel.type().dimension(), Figure.Unit.NUMBER);
  }
}
