package org.backporch.checks.analysis;

import java.util.Arrays;
import java.util.List;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Network;
import org.backporch.circuit.evaluate.Evaluator;
import org.backporch.circuit.evaluate.Surroundings;
import org.backporch.language.quantity.Quantity;

/**
 * Runs an abstracted circuit at the pace of its pulses. Logic is exact to the sample. Analogue
 * channels are also visited 32 times a line: filters too fast for that count as their DC gain.
 */
public final class Timeline {
  private static final int STEPS_PER_LINE = 32;

  /** A network is followed in time where its frequency is below this share of the step rate. */
  private static final double SLOW = 0.1;

  /** Whether slow filters that pass DC take their time, or show their final value at once. */
  public enum Integrators {
    DYNAMIC,
    SETTLED
  }

  private final Evaluator evaluator;
  private final int stride;
  private final boolean analogue;
  private long sample = -1;

  public Timeline(
      Abstraction abstraction, Scanning scanning, Integrators integrators, Node... watched) {
    Graph graph = abstraction.graph();
    List<Integer> roots = Arrays.stream(watched).map(Node::id).toList();
    List<Integer> cone = graph.cone(roots);
    for (int id : cone) {
      if (graph.node(id).element() instanceof Element.Pitch
          || graph.node(id).element() instanceof Element.Measured) {
        throw new NotAnalysable(
            "it depends on what another analysis could not give, at "
                + graph.node(id).origin().place());
      } else if (graph.node(id).element() instanceof Element.Port port) {
        throw new NotAnalysable(
            "it depends on the input '" + port.name() + "'; say with 'assume' what is received");
      }
    }
    analogue = !cone.stream().allMatch(graph::ticks);
    stride =
        (int)
            Math.max(
                1,
                Math.round(scanning.line().times(graph.sampleRate()).toDouble() / STEPS_PER_LINE));
    Quantity stepRate = graph.sampleRate().over(Quantity.of(stride));
    Graph lowered =
        Lowering.of(
            graph, roots, (filter, inLoop) -> coarse(filter, inLoop, stepRate, integrators));
    evaluator = new Evaluator(lowered, roots, Surroundings.DARK, stride);
  }

  private static List<Element> coarse(
      Filter filter, boolean inLoop, Quantity stepRate, Integrators integrators) {
    if (filter instanceof Delay delay) {
      int steps = (int) Math.round(delay.time().times(stepRate).toDouble());
      return List.of(
          steps == 0 && !inLoop
              ? new Element.Fir(List.of(1.0))
              : new Element.Shift(Math.max(1, steps)));
    }
    double gain = filter.dcGain();
    boolean settles = integrators == Integrators.SETTLED && gain != 0 && Double.isFinite(gain);
    if (filter instanceof Network network
        && network.delay().isZero()
        && network.at().over(stepRate).toDouble() < SLOW
        && !settles) {
      return network.realise(stepRate, inLoop);
    }
    return List.of(new Element.Fir(List.of(gain)));
  }

  /** Moves to the next sample at which something may change, if it lies before the end. */
  public boolean advanceBefore(long end) {
    long due = evaluator.due();
    // What a pulse samples must be fresh, so the sample before it is visited too.
    long next =
        analogue
            ? Math.min(
                sample - Math.floorMod(sample, stride) + stride, due - 1 > sample ? due - 1 : due)
            : due;
    next = sample < 0 ? 0 : Math.max(sample + 1, next);
    if (next >= end) {
      return false;
    }
    sample = next;
    evaluator.stepTo(sample);
    return true;
  }

  /** Runs up to the end, for a caller that wants only the values there. */
  public void runTo(long end) {
    boolean running = true;
    while (running) {
      running = advanceBefore(end);
    }
  }

  /**
   * Leaps to a later sample by way of the pulses alone, which suits logic and carriers but not
   * filters.
   */
  public void leapTo(long target) {
    while (sample < target) {
      sample = Math.min(target, Math.max(sample + 1, evaluator.due()));
      evaluator.stepTo(sample);
    }
  }

  /** Running the result returns the timeline to this moment. */
  Runnable save() {
    Runnable cells = evaluator.save();
    long moment = sample;
    return () -> {
      cells.run();
      sample = moment;
    };
  }

  Evaluator evaluator() {
    return evaluator;
  }

  public long sample() {
    return sample;
  }

  public double value(Node node) {
    return evaluator.value(node.id());
  }

  /** Whether a logic channel is true, or a pulse present. */
  public boolean isOn(Node node) {
    return value(node) != 0;
  }
}
