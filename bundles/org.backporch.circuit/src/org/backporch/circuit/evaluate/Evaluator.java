package org.backporch.circuit.evaluate;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.ElementKind;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Quantity;

/**
 * Runs a lowered graph one sample at a time in double precision. It defines what a circuit means:
 * the generator is tested against it, and timing analyses use it to leap from pulse to pulse.
 */
public final class Evaluator {
  private final Graph graph;
  private final Surroundings surroundings;
  private final int stride;
  private final int[] order;
  private final Cell[] cells;
  private final double[] now;
  private final double[] before;

  /** Evaluates what the roots depend on, at every sample. */
  public Evaluator(Graph graph, Collection<Integer> roots, Surroundings surroundings) {
    this(graph, roots, surroundings, 1);
  }

  /** For a graph whose filters were designed to advance once in {@code stride} samples. */
  public Evaluator(Graph graph, Collection<Integer> roots, Surroundings surroundings, int stride) {
    this.graph = graph;
    this.surroundings = surroundings;
    this.stride = stride;
    order =
        graph.immediateOrder(graph.cone(roots)).stream()
            .flatMap(List::stream)
            .mapToInt(Integer::intValue)
            .toArray();
    now = new double[graph.nodes().size()];
    before = new double[now.length];
    cells = new Cell[order.length];
    for (int step = 0; step < order.length; step++) {
      Node node = graph.node(order[step]);
      cells[step] = cellFor(node);
      now[node.id()] = initialValue(node, cells[step]);
    }
  }

  /** For the initial values of the nodes that tick, which depend on nothing that was sampled. */
  public static Evaluator atRest(Graph graph, Collection<Integer> ids) {
    GraphEditor editor = new GraphEditor(graph);
    graph.nodes().stream()
        .filter(node -> !graph.ticks(node.id()))
        .forEach(node -> editor.replace(node.id(), new Element.Fixed(Quantity.ZERO), List.of()));
    return new Evaluator(editor.toGraph(), ids, Surroundings.DARK);
  }

  private Cell cellFor(Node node) {
    Element element = node.element();
    Inputs in = new Inputs(node, now, before);
    Quantity rate = graph.sampleRate();
    return switch (node.kind()) {
      case OPERATION -> {
        Operation operation = (Operation) element;
        yield sample -> operation.apply(in.now(0), in.now(1), in.now(2));
      }
      case FIXED -> steady(((Element.Fixed) element).value());
      case UNCERTAIN -> steady(((Element.Uncertain) element).low());
      case DISPLAY -> steady(Quantity.ZERO);
      case PORT ->
          node.type().is(ChannelType.Kind.PICTURE)
              ? steady(Quantity.ZERO)
              : sample -> surroundings.signal(((Element.Port) element).name(), sample);
      case SCAN ->
          new ScanCell(
              in,
              (Element.Scan) element,
              ((Element.Port) graph.input(node, 0).element()).name(),
              surroundings,
              rate);
      case CLOCK -> PulseCells.clock((Element.Clock) element, rate);
      case TIMER -> PulseCells.timer(in, rate.toDouble());
      case GATE -> sample -> in.before(1) != 0 ? in.now(0) : Cell.NO_PULSE;
      case MERGE -> sample -> !in.fires(0) || in.now(1) < in.now(0) ? in.now(1) : in.now(0);
      case EDGE -> sample -> in.now(0) != 0 && in.before(0) == 0 ? sample : Cell.NO_PULSE;
      case CROSSING -> PulseCells.crossing(in, ((Element.Crossing) element).zeroCounts());
      case REGISTER -> sample -> PulseCells.register(in);
      case SINCE, STOPWATCH ->
          PulseCells.elapsed(in, rate.toDouble(), node.kind() == ElementKind.STOPWATCH);
      case SHIFT -> SignalCells.shift(in, (Element.Shift) element, stride);
      case FIR -> SignalCells.fir(in, (Element.Fir) element, stride);
      case BIQUAD -> SignalCells.biquad(in, (Element.Biquad) element, stride);
      case PHASE -> SignalCells.phase(in, (Element.Phase) element, rate.toDouble());
      case STORE -> SignalCells.store(in, (Element.Store) element);
      case GLIDE -> SignalCells.glide(in, ((Element.Glide) element).longest(), rate.toDouble());
      case NOISE -> sample -> SignalCells.gaussian(((Element.Noise) element).seed(), sample);
      case FILTER, MEASURING, MEASURED, PITCH, TEST, WAVE, HOLD, OTHER ->
          throw node.kind().unexpected("the evaluator");
    };
  }

  private static Cell steady(Quantity quantity) {
    double value = quantity.toDouble();
    return sample -> value;
  }

  private double initialValue(Node node, Cell cell) {
    if (node.isPulse()) {
      return Cell.NO_PULSE;
    } else if (node.element() instanceof Element.Register register) {
      return register.initial().toDouble();
    }
    return graph.ticks(node.id()) && !(node.element() instanceof Element.Stopwatch)
        ? cell.output(-1)
        : 0;
  }

  /** Moves to a later sample. Samples may be left out, but none that {@link #due} names. */
  public void stepTo(long sample) {
    for (int id : order) {
      before[id] = now[id];
    }
    for (int step = 0; step < order.length; step++) {
      now[order[step]] = cells[step].output(sample);
    }
    for (Cell cell : cells) {
      cell.remember(sample);
    }
  }

  /** The next sample at which a clock or timer fires. It may be overdue by a little. */
  public long due() {
    long next = Long.MAX_VALUE;
    for (Cell cell : cells) {
      next = Math.min(next, cell.due());
    }
    return next;
  }

  /**
   * Saves the whole state of a graph without carriers, stores or scans. Running the result puts it
   * back.
   */
  public Runnable save() {
    List<Runnable> parts =
        Stream.concat(Stream.of(Cell.saved(now)), Arrays.stream(cells).map(Cell::save)).toList();
    return () -> parts.forEach(Runnable::run);
  }

  /**
   * The same state as numbers: registers exactly, times from now in samples, and what filters hold.
   */
  public void describe(
      long sample, DoubleConsumer registers, DoubleConsumer times, DoubleConsumer values) {
    for (int step = 0; step < order.length; step++) {
      if (graph.node(order[step]).element() instanceof Element.Register) {
        registers.accept(now[order[step]]);
      }
      cells[step].describe(sample, times, values);
    }
  }

  /** Overwrites a register, which holds the value until it is next clocked. */
  public void force(int register, double value) {
    if (now[register] == value) {
      return;
    }
    now[register] = value;
    for (int step = 0; step < order.length; step++) {
      if (graph.node(order[step]).element() instanceof Operation && graph.ticks(order[step])) {
        now[order[step]] = cells[step].output(0);
      }
    }
  }

  /** A node's value; a pulse reads 1 in its sample. Before the first step, its initial value. */
  public double value(int id) {
    if (graph.node(id).isPulse()) {
      return Cell.present(now[id]) ? 1 : 0;
    }
    return now[id];
  }
}
