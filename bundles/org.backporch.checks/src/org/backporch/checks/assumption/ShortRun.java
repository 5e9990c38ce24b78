package org.backporch.checks.assumption;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.evaluate.Evaluator;
import org.backporch.circuit.evaluate.Surroundings;
import org.backporch.generator.monitor.AssumptionWatches;
import org.backporch.generator.monitor.Watch;
import org.backporch.generator.monitor.Watched;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.Reading;

/** Runs an assumption's monitor on the reference evaluator, with noise on every input. */
final class ShortRun {
  private static final int BLOCK = 4096;

  /** This many weights of a filter cost as much as one other element. */
  private static final int WEIGHTS_PER_STEP = 8;

  /** A logic input changes at most once in this many samples. */
  private static final int LOGIC_HOLD = 37;

  private ShortRun() {}

  /** The budget counts one step for each element in each sample. */
  static Reading of(Circuit circuit, Assumed assumed, long budget) {
    Watched watched = AssumptionWatches.of(circuit, assumed);
    Watch watch = watched.watches().get(0);
    Monitor monitor = watch.start();
    String[] names = watch.probes().keySet().toArray(String[]::new);
    int[] ids = watch.probes().values().stream().mapToInt(Integer::intValue).toArray();
    Graph graph = Lowering.of(watched.circuit().graph(), watch.probes().values());
    long steps =
        graph.cone(watch.probes().values()).stream().mapToLong(id -> cost(graph.node(id))).sum();
    long samples = Math.min(watch.samples(), budget / Math.max(steps, 1));
    Evaluator evaluator = new Evaluator(graph, watch.probes().values(), noise(circuit));
    float[][] buffers = new float[ids.length][BLOCK];
    Map<String, float[]> outputs = new HashMap<>();
    for (int probe = 0; probe < ids.length; probe++) {
      outputs.put(names[probe], buffers[probe]);
    }
    for (long start = 0; start < samples && monitor.reading().failure().isEmpty(); start += BLOCK) {
      int count = (int) Math.min(BLOCK, samples - start);
      for (int i = 0; i < count; i++) {
        evaluator.stepTo(start + i);
        for (int probe = 0; probe < ids.length; probe++) {
          buffers[probe][i] = (float) evaluator.value(ids[probe]);
        }
      }
      monitor.observe(outputs, start, count);
    }
    return monitor.reading();
  }

  private static long cost(Node node) {
    return 1
        + (node.element() instanceof Element.Fir fir ? fir.weights().size() / WEIGHTS_PER_STEP : 0);
  }

  private static Surroundings noise(Circuit circuit) {
    Map<String, Node> inputs = circuit.inputs();
    return (port, sample) -> {
      Node input = inputs.get(port);
      boolean logic = input.type().is(ChannelType.Kind.LOGIC);
      double value =
          new SplittableRandom(((long) input.id() << 32) + (logic ? sample / LOGIC_HOLD : sample))
              .nextDouble();
      return logic ? Math.rint(value) : 2 * value - 1;
    };
  }
}
