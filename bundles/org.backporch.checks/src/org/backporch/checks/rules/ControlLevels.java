package org.backporch.checks.rules;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Settled;
import org.backporch.checks.timing.Span;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.evaluate.Evaluator;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Runs a gain control with its burst held at one level. */
final class ControlLevels {
  /** In samples times elements: a few seconds. */
  private static final long MOST_WORK = 400_000_000;

  /** A filtered gain has ripple, so its mean over this many lines is taken. */
  private static final int AVERAGED_LINES = 16;

  /** The gain that one level of the burst leads to. */
  record Point(Quantity burst, Quantity gain) {
    boolean isAbove(Point other) {
      return gain.compareTo(other.gain) > 0;
    }
  }

  private final Subject subject;
  private final Node gain;
  private final Node burst;
  private final boolean filtered;
  private final Graph wiring;

  ControlLevels(Subject subject, Node gain) {
    this.subject = subject;
    this.gain = gain;
    burst = subject.node("burst");
    Graph graph = subject.timed();
    filtered =
        graph.cone(List.of(gain.id()), node -> node.id() != burst.id()).stream()
            .map(graph::node)
            .filter(node -> node.element() instanceof Filter && !(node.element() instanceof Delay))
            .anyMatch(node -> graph.cone(node.inputs()).contains(burst.id()));
    wiring = filtered ? graph : Settled.of(graph);
  }

  /** Whether the burst passes a filter, which may be smoothing pulses. */
  boolean isFiltered() {
    return filtered;
  }

  /**
   * The burst is nominal up to one sample, then this share of that, and the run ends at another.
   */
  Point at(double share, long change, long end) {
    Quantity nominal = subject.constant("nominal").nominal();
    Quantity level = Quantity.near(share, Dimension.NUMBER).times(nominal);
    GraphEditor editor = new GraphEditor(wiring);
    Element once =
        new Element.Clock(
            Quantity.ZERO.as(Dimension.FREQUENCY),
            Quantity.of(change).over(subject.timed().sampleRate()));
    List<Integer> update =
        List.of(
            editor.add(burst, once, List.of(), ChannelType.PULSE), editor.addFixed(burst, level));
    Graph held =
        editor
            .replace(burst.id(), new Element.Register(change == 0 ? level : nominal), update)
            .toGraph();
    for (Node free : FreeSignals.behind(held, List.of(gain))) {
      if (free.element() instanceof Element.Port port) {
        throw new NotAnalysable(
            "it depends on the input '" + port.name() + "'; say with 'assume' what is received");
      }
    }
    DoubleSummaryStatistics last =
        filtered
            ? sampleBySample(held, end)
            : Run.extremes(held, subject.scanning(), List.of(gain), new Span(end - 1, end)).get(0);
    if (last.getCount() == 0) {
      throw new NotAnalysable("its logic is too fast or too large to be run until it settles");
    }
    return new Point(level, Subject.measured(filtered ? last.getAverage() : last.getMax(), gain));
  }

  private DoubleSummaryStatistics sampleBySample(Graph held, long end) {
    List<Integer> roots = List.of(gain.id());
    Graph quiet = FreeSignals.examples(held, subject.scanning(), List.of(gain)).get(0).graph();
    Graph graph = Lowering.of(quiet, roots);
    List<Integer> cone = graph.cone(roots);
    DoubleSummaryStatistics last = new DoubleSummaryStatistics();
    if (cone.stream().anyMatch(id -> graph.node(id).kind().needsAnalysis())) {
      throw new NotAnalysable("it depends on what another analysis could not give");
    } else if (end * cone.size() > MOST_WORK) {
      return last;
    }
    Evaluator evaluator = new Evaluator(graph, roots, (port, sample) -> 0);
    for (long sample = 0; sample < end; sample++) {
      evaluator.stepTo(sample);
      if (sample >= end - AVERAGED_LINES * subject.samplesPerLine()) {
        last.accept(evaluator.value(gain.id()));
      }
    }
    return last;
  }
}
