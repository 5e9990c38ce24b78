package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;

/**
 * One concrete run of a circuit's logic, with quiet inputs. It gives figures, and never a proof.
 */
public final class Run {
  private static final int LONGEST_WAIT = 32;

  private Run() {}

  /** Shows each step to the viewer, up to a sample, or until the viewer returns false. */
  public static void view(
      Graph graph, Scanning scanning, List<Node> watched, long end, Predicate<Step> viewer) {
    double samplesPerLine = scanning.line().times(graph.sampleRate()).toDouble();
    Machine machine = new Machine(graph, scanning, watched, Precision.concrete(samplesPerLine));
    State state = machine.initial();
    for (long line = 1; state.time() < end && machine.work() < 2 * Decision.USUAL_BUDGET; line++) {
      long lineEnd = Math.min(end, machine.checkpoints().startOf(line));
      while (state.time() < lineEnd) {
        Machine.Move move = machine.advance(state, lineEnd).get(0);
        if (!viewer.test(move.step())) {
          return;
        }
        state = move.next();
      }
      state = machine.rebased(state);
    }
  }

  /** When each logic channel is on. A span that is still open is cut at the end. */
  public static List<List<Span>> spans(Graph graph, Scanning scanning, List<Node> gates, long end) {
    List<List<Span>> all = gates.stream().<List<Span>>map(any -> new ArrayList<>()).toList();
    view(
        graph,
        scanning,
        gates,
        end,
        step -> {
          for (int index = 0; index < gates.size(); index++) {
            extend(all.get(index), step, gates.get(index));
          }
          return true;
        });
    return all;
  }

  /** The first span of a gate that ends after the given sample. */
  public static Optional<Span> firstSpan(Graph graph, Scanning scanning, Node gate, long after) {
    List<Span> spans = new ArrayList<>();
    List<Span> ended = new ArrayList<>();
    view(
        graph,
        scanning,
        List.of(gate),
        (long) (LONGEST_WAIT * scanning.frame().times(graph.sampleRate()).toDouble()),
        step -> {
          extend(spans, step, gate);
          if (!spans.isEmpty()
              && !step.mayBeOn(gate)
              && step.start() > after
              && spans.get(spans.size() - 1).end() == step.start()) {
            ended.add(spans.get(spans.size() - 1));
          }
          return ended.isEmpty();
        });
    return ended.stream().findFirst();
  }

  private static void extend(List<Span> spans, Step step, Node gate) {
    if (step.mayBeOn(gate)) {
      boolean goesOn = !spans.isEmpty() && spans.get(spans.size() - 1).end() == step.start();
      spans.add(
          new Span(goesOn ? spans.remove(spans.size() - 1).start() : step.start(), step.end()));
    }
  }

  /** The lowest and highest values of some channels within a span. */
  public static List<DoubleSummaryStatistics> extremes(
      Graph graph, Scanning scanning, List<Node> channels, Span during) {
    List<DoubleSummaryStatistics> all =
        channels.stream().map(any -> new DoubleSummaryStatistics()).toList();
    view(
        graph,
        scanning,
        channels,
        during.end(),
        step -> {
          for (int index = 0; index < channels.size() && step.end() > during.start(); index++) {
            all.get(index).accept(step.value(channels.get(index)).min());
            all.get(index).accept(step.value(channels.get(index)).max());
          }
          return true;
        });
    return all;
  }
}
