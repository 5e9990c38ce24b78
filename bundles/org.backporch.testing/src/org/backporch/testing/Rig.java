package org.backporch.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.Circuit;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.picture.Frame;

/** Compiles a circuit once, and runs it on arrays and frames. */
public final class Rig {
  /** Whole signals by channel, and every whole frame that was displayed. */
  public record Result(Map<String, float[]> signals, List<Frame> frames) {
    public float[] signal(String channel) {
      return signals.get(channel);
    }

    public Frame lastFrame() {
      return frames.get(frames.size() - 1);
    }
  }

  private final CompiledSimulator compiled;

  public Rig(Circuit circuit, String... channels) {
    compiled = CompiledSimulator.of(SimulatorSource.of(circuit, List.of(channels)));
  }

  public Result onScene(Frame scene, int fields) {
    Simulator simulator = compiled.start();
    simulator.scenes().values().forEach(input -> input.show(scene));
    return run(
        simulator,
        Map.of(),
        (int) Job.samplesIn(fields, simulator.timing()),
        () -> Simulator.BLOCK);
  }

  /** For a system with one signal input. */
  public Result onSignal(float[] signal) {
    Simulator simulator = compiled.start();
    return run(
        simulator,
        Map.of(simulator.inputs().keySet().iterator().next(), signal),
        signal.length,
        () -> Simulator.BLOCK);
  }

  public Result alone(int samples) {
    return run(compiled.start(), Map.of(), samples, () -> Simulator.BLOCK);
  }

  public Simulator start() {
    return compiled.start();
  }

  public static Result run(
      Simulator simulator,
      Map<String, float[]> inputs,
      int samples,
      java.util.function.IntSupplier blockSizes) {
    Result result = new Result(new HashMap<>(), new ArrayList<>());
    simulator.outputs().keySet().forEach(name -> result.signals.put(name, new float[samples]));
    simulator
        .screens()
        .values()
        .forEach(
            screen -> screen.onFrame(() -> result.frames.add(screen.lastFrame().orElseThrow())));
    while (simulator.position() < samples) {
      int at = (int) simulator.position();
      int count = Math.min(blockSizes.getAsInt(), samples - at);
      inputs.forEach(
          (name, signal) -> System.arraycopy(signal, at, simulator.inputs().get(name), 0, count));
      simulator.advance(count);
      simulator
          .outputs()
          .forEach(
              (name, buffer) -> System.arraycopy(buffer, 0, result.signals.get(name), at, count));
    }
    return result;
  }
}
