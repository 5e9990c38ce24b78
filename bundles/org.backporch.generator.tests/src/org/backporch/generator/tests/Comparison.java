package org.backporch.generator.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.evaluate.Evaluator;
import org.backporch.circuit.evaluate.Surroundings;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Rig;

/** Runs a circuit through the generator and through the reference evaluator, and compares them. */
final class Comparison {
  private static final int SCENE_SIZE = 256;

  private final Circuit circuit;
  private final List<String> channels;

  Comparison(Circuit circuit, List<String> channels) {
    this.circuit = circuit;
    this.channels = channels;
  }

  /** Linear along a row, so that scaling leaves it as it is, and alike on every row. */
  private static double scene(int colour, double across) {
    double inside = Math.max(0.5 / SCENE_SIZE, Math.min(1 - 0.5 / SCENE_SIZE, across));
    return new double[] {0.2 + 0.5 * inside, 0.6 - 0.3 * inside, 0.4}[colour];
  }

  /** Blocks are of random size, so that no result can depend on where they end. */
  void assertAgree(Map<String, float[]> inputs, int samples, double tolerance) {
    Simulator simulator = new Rig(circuit, channels.toArray(String[]::new)).start();
    Frame gradient = new Frame(SCENE_SIZE, 1);
    IntStream.range(0, SCENE_SIZE * Frame.COLOURS)
        .forEach(
            k ->
                gradient.set(
                    k / SCENE_SIZE,
                    k % SCENE_SIZE,
                    0,
                    scene(k / SCENE_SIZE, (k % SCENE_SIZE + 0.5) / SCENE_SIZE)));
    simulator.scenes().values().forEach(input -> input.show(gradient));
    Random sizes = new Random(7);
    Rig.Result generated =
        Rig.run(
            simulator,
            inputs,
            samples,
            () -> sizes.nextBoolean() ? Simulator.BLOCK : 1 + sizes.nextInt(300));
    List<Integer> roots = channels.stream().map(circuit.channels()::get).toList();
    Evaluator reference =
        new Evaluator(Lowering.of(circuit.graph(), roots), roots, surroundings(inputs));
    List<float[]> signals = channels.stream().map(generated::signal).toList();
    double[] largest = new double[roots.size()];
    for (int sample = 0; sample < samples; sample++) {
      reference.stepTo(sample);
      for (int index = 0; index < roots.size(); index++) {
        double expected = reference.value(roots.get(index));
        largest[index] = Math.max(largest[index], Math.abs(expected));
        if (!(Math.abs(expected - signals.get(index)[sample])
            <= tolerance * Math.max(1, Math.abs(expected)))) {
          fail(
              channels.get(index)
                  + " at sample "
                  + sample
                  + " is "
                  + signals.get(index)[sample]
                  + ", but the reference gives "
                  + expected);
        }
      }
    }
    IntStream.range(0, roots.size())
        .forEach(
            index ->
                assertTrue(
                    largest[index] > 10 * tolerance,
                    channels.get(index) + " stayed silent, which proves nothing"));
  }

  private static Surroundings surroundings(Map<String, float[]> inputs) {
    return new Surroundings() {
      @Override
      public double signal(String port, long sample) {
        return inputs.get(port)[(int) sample];
      }

      @Override
      public double scene(String port, int colour, int row, double across) {
        return Comparison.scene(colour, across);
      }
    };
  }
}
