package org.backporch.checks.assumption;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Feedback;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Safety;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.WholeNumbers;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.generator.monitor.AssumptionWatches;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.monitor.Timebase;

/**
 * Decides a plain assumption on logic, pulses or a count for all time, with the timing analysis.
 */
final class Logic {
  /** Without a raster, it only sets the analysis's strides. */
  private static final Scanning ANY_RASTER =
      new Scanning(Quantity.of(15_625).as(Dimension.FREQUENCY), Quantity.of(625), Quantity.of(2));

  /** Two ways to one number may differ by this share of it. */
  private static final Quantity ROUNDING = Quantity.ONE.over(Quantity.of(1_000_000));

  private final Circuit circuit;
  private final Assumed assumed;
  private final Graph graph;
  private final Node real;
  private final Node standIn;
  private final GraphEditor editor;

  private Logic(Circuit circuit, Assumed assumed) {
    this.circuit = circuit;
    this.assumed = assumed;
    graph = FreeSignals.viewOf(circuit);
    real = graph.node(assumed.channel());
    standIn = graph.node(assumed.standIn());
    editor = new GraphEditor(graph);
  }

  /**
   * Empty where it stays open. The circuit must believe only what is assumed of its inputs.
   *
   * @param upset the states that may hold anything
   */
  static Optional<Outcome> decide(Circuit circuit, Assumed assumed, Set<Integer> upset) {
    try {
      Logic logic = new Logic(circuit, assumed);
      return logic.applies() ? logic.decide(upset) : Optional.empty();
    } catch (NotAnalysable unfit) {
      return Optional.empty();
    }
  }

  /** With a free signal on one side only, it is really an assumption about that signal. */
  private boolean applies() {
    boolean stepped =
        !real.type().is(ChannelType.Kind.ANALOGUE) || isCount(real) && isCount(standIn);
    List<Node> moving = FreeSignals.behind(graph, List.of(real));
    List<Node> read = FreeSignals.behind(graph, List.of(standIn));
    return stepped
        && !real.type().is(ChannelType.Kind.PICTURE)
        && moving.stream().filter(node -> !isRange(node)).allMatch(read::contains)
        && (isOwnRange() || read.stream().filter(this::isRange).allMatch(moving::contains));
  }

  /** It changes only at pulses, or else counts samples. */
  private boolean isCount(Node node) {
    Graph wired = circuit.graph();
    return wired.ticks(node.id())
        || Feedback.isBehind(wired, List.of(node)) && WholeNumbers.holdsOnly(wired, node);
  }

  private boolean isRange(Node free) {
    return circuit.graph().node(free.id()).element() instanceof Element.Uncertain;
  }

  private boolean isOwnRange() {
    return assumed.isRange(standIn, circuit);
  }

  private Optional<Outcome> decide(Set<Integer> upset) {
    int differs = differs();
    Decision<Safety> decision = search(differs);
    if (decision.outcome() == Decision.Outcome.NEVER) {
      List<Integer> loose =
          editor.toGraph().cone(List.of(differs)).stream().filter(upset::contains).toList();
      loose.forEach(id -> editor.replace(id, new Element.Port(graph.node(id).name()), List.of()));
      return loose.isEmpty() || search(differs).outcome() == Decision.Outcome.NEVER
          ? Optional.of(Outcome.proved(decision.evidence().covers()))
          : Optional.empty();
    } else if (!decision.happens() || decision.watcher().suspicion().orElseThrow() < startUp()) {
      return Optional.empty();
    } else if (AssumptionWatches.isSliced(circuit.graph(), assumed)) {
      Element previous = new Delay(Quantity.ONE.over(graph.sampleRate()), Quantity.ONE);
      decision = search(logic(Operation.AND, differs, logic(previous, differs)));
    }
    return Optional.of(decision).filter(Decision::happens).map(this::refuted);
  }

  /** In samples: until the delays and filters have filled, the two sides may differ. */
  private double startUp() {
    return graph.cone(List.of(real.id(), standIn.id())).stream()
        .map(graph::node)
        .filter(
            node -> node.element() instanceof Filter && node.type().is(ChannelType.Kind.ANALOGUE))
        .mapToDouble(
            node ->
                node.element() instanceof Delay delay && delay.samples().isWhole()
                    ? delay.samples().toDouble()
                    : Double.POSITIVE_INFINITY)
        .sum();
  }

  private Decision<Safety> search(int bad) {
    return Safety.of(editor.toGraph(), circuit.scanning().orElse(ANY_RASTER), editor.node(bad));
  }

  private int differs() {
    if (real.isPulse()) {
      return unequal(toggle(real), toggle(standIn));
    } else if (real.type().is(ChannelType.Kind.LOGIC)) {
      return unequal(real.id(), standIn.id());
    } else if (isOwnRange() && standIn.element() instanceof Element.Uncertain range) {
      Integer[] ends = {editor.addFixed(real, range.low()), editor.addFixed(real, range.high())};
      return logic(
          Operation.OR,
          beyond(analogue(Operation.MIN, ends), real.id()),
          beyond(real.id(), analogue(Operation.MAX, ends)));
    }
    return logic(Operation.OR, beyond(standIn.id(), real.id()), beyond(real.id(), standIn.id()));
  }

  private int beyond(int value, int limit) {
    int size = analogue(Operation.ABS, limit);
    int slack = analogue(Operation.MULTIPLY, size, editor.addFixed(real, ROUNDING));
    return logic(Operation.GREATER, value, analogue(Operation.ADD, limit, slack));
  }

  private int unequal(int a, int b) {
    return logic(Operation.NOT, logic(Operation.EQUAL, a, b));
  }

  /** Two flip-flops stay equal for just as long as their pulses come together. */
  private int toggle(Node pulse) {
    Element register = new Element.Register(Quantity.ZERO);
    int state = logic(register);
    editor.replace(state, register, List.of(pulse.id(), logic(Operation.NOT, state)));
    return state;
  }

  private int logic(Element element, Integer... inputs) {
    return editor.add(real, element, List.of(inputs), ChannelType.LOGIC);
  }

  private int analogue(Operation operation, Integer... inputs) {
    return editor.add(real, operation, List.of(inputs), real.type());
  }

  private Outcome refuted(Decision<Safety> decision) {
    double rate = graph.sampleRate().toDouble();
    Timebase timebase =
        circuit
            .scanning()
            .map(
                raster ->
                    new Timebase(
                        rate,
                        raster.lineRate().toDouble(),
                        raster.linesPerFrame().toDouble(),
                        raster.fieldsPerFrame().toDouble()))
            .orElse(new Timebase(rate, 0, 0, 0));
    return Outcome.refuted(
        assumed,
        "as it is wired, '"
            + assumed.name()
            + "' first departs from that "
            + timebase.momentOf(decision.watcher().suspicion().orElseThrow())
            + decision.when());
  }
}
