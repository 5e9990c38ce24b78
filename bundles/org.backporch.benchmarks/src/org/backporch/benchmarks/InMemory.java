package org.backporch.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.language.Sources;
import org.backporch.runtime.Simulator;

/**
 * Runs one model's simulator from memory, as the GNU Radio flowgraphs do, and prints its {@link
 * Pace}.
 */
public final class InMemory {
  private static final int STORED = 1 << 16;
  private static final int CYCLES = 18_159;

  private InMemory() {}

  public static void main(String[] arguments) throws IOException {
    Circuit circuit =
        CheckedModel.of(
                Sources.load(Sources.newResourceSet(), Path.of(arguments[0])), Settings.NONE)
            .systems()
            .values()
            .iterator()
            .next()
            .circuit()
            .orElseThrow();
    Simulator simulator =
        CompiledSimulator.of(SimulatorSource.of(circuit, circuit.outputs())).start();
    float[][] inputs = simulator.inputs().values().toArray(float[][]::new);
    // A cosine for the first input, and a sine for the second.
    float[][] waves = new float[inputs.length][STORED];
    for (int input = 0; input < inputs.length; input++) {
      for (int i = 0; i < STORED; i++) {
        waves[input][i] =
            (float) Math.cos(2 * Math.PI * ((double) CYCLES * i / STORED - input / 4.0)) / 4;
      }
    }
    System.out.println(
        Pace.steady(
            ProcessHandle.current(),
            Pace.WARM_UP_SECONDS / 2,
            () -> {
              for (int done = 0; done < STORED; done += Simulator.BLOCK) {
                for (int input = 0; input < inputs.length; input++) {
                  System.arraycopy(waves[input], done, inputs[input], 0, Simulator.BLOCK);
                }
                simulator.advance(Simulator.BLOCK);
              }
              return simulator.position();
            }));
  }
}
