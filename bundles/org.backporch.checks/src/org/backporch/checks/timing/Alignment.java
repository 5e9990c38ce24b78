package org.backporch.checks.timing;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.backporch.checks.Evidence;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * At a rate such as 14.318182 MHz the samples take thousands of frames to fall alike again, so no
 * state repeats in time. But logic does not care where the samples fall, as long as its events
 * either come at the very same time or several samples apart. Such logic can be proved at the
 * nearest rate that fits a line.
 */
public final class Alignment {
  private static final int MOST_FRAMES = 3;
  private static final int MOST_LINES = 3;

  /** In samples. An edge is seen up to a sample late, and so is whatever it times. */
  private static final int CLEARANCE = 4;

  /** In samples. Off the samples, what an edge has timed shows that it is not exact. */
  private static final Quantity OFFSET = Quantity.near(0.37, Dimension.NUMBER);

  private Alignment() {}

  public static boolean isOdd(Graph graph, Scanning scanning) {
    return Cycle.exactly(scanning.frame().times(graph.sampleRate()))
            .getDenominator()
            .compareTo(BigInteger.valueOf(MOST_FRAMES))
        > 0;
  }

  /** Whether the samples fall alike again after a few lines. */
  public static boolean linesRepeat(Graph graph, Scanning scanning) {
    return Cycle.exactly(scanning.line().times(graph.sampleRate()))
            .getDenominator()
            .compareTo(BigInteger.valueOf(MOST_LINES))
        <= 0;
  }

  /** For a proof on an aligned graph that may not carry over to the model's own rate. */
  public static Evidence evidenceAt(Graph aligned) {
    return Evidence.tested(
        "for all time at "
            + aligned.sampleRate()
            + ", a rate just below the model's that fits a line");
  }

  /** Delays of logic keep their number of samples, and other delays their time. */
  public static Graph aligned(Graph graph, Scanning scanning) {
    Quantity rate = scanning.lineRate().times(scanning.line().times(graph.sampleRate()).floor());
    GraphEditor editor = new GraphEditor(new Graph(rate, graph.nodes()));
    for (Node node : graph.nodes()) {
      if (node.element() instanceof Element.Clock clock) {
        editor.replace(
            node.id(),
            new Element.Clock(clock.frequency(), clock.start().minus(OFFSET.over(rate))),
            List.of());
      } else if (node.element() instanceof Delay delay) {
        Quantity samples =
            node.type().is(ChannelType.Kind.LOGIC) ? delay.samples() : delay.time().times(rate);
        editor.replace(node.id(), new Delay(samples.over(rate), samples), node.inputs());
      }
    }
    return editor.toGraph();
  }

  /** Whether the events of a machine's one path keep clear of each other, up to a sample. */
  public static boolean keepsClear(Machine machine, long end) {
    Layout layout = machine.layout();
    if (machine.hasFilters()
        || Arrays.stream(layout.sampledSignals())
            .anyMatch(slot -> !layout.isLogic(slot) && !layout.onlyCrosses(slot))) {
      return false;
    }
    int[] sources =
        layout.where(
            node ->
                node.element() instanceof Element.Clock
                    || node.element() instanceof Element.Timer
                    || node.element() instanceof Element.Crossing);
    State state = machine.initial();
    long lastEvent = -CLEARANCE;
    for (long line = 1; state.time() < end; line++) {
      while (state.time() < machine.checkpoints().startOf(line)) {
        List<Machine.Move> moves = machine.advance(state, machine.checkpoints().startOf(line));
        Machine.Move move = moves.get(0);
        Step step = move.step();
        boolean compares = state.time() > 0 && machine.comparesAnew(state);
        if (step.hasPulse() || compares) {
          if (moves.size() > 1
              || step.start() - lastEvent < CLEARANCE
              || state.time() > 0 && !isOneEvent(step, sources, compares)) {
            return false;
          }
          lastEvent = step.start();
        }
        state = move.next();
      }
      state = machine.rebased(state);
    }
    return true;
  }

  private static boolean isOneEvent(Step step, int[] sources, boolean compares) {
    List<Enclosure> times =
        Arrays.stream(sources).mapToObj(slot -> step.now[slot]).filter(Objects::nonNull).toList();
    return times.isEmpty()
        || !compares
            && times.stream()
                .allMatch(time -> time.isPoint() && time.contains(times.get(0), Times.RESOLUTION));
  }
}
