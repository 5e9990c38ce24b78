package org.backporch.runtime.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.Reading;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;

/**
 * Runs simulators for generated suites. Scenes show colour bars, and inputs that nothing drives are
 * silent.
 */
public final class Bench {
  /** The prefix of an output that carries what a scenario feeds to the input of that name. */
  public static final String FEEDS = "=";

  static final double SIGNAL_TOLERANCE = 1e-3;
  private static final double PICTURE_TOLERANCE = 2 / 255.0;

  private Bench() {}

  /** Returns the simulator, so that its last samples can be read. */
  public static Simulator run(Simulator simulator, long samples) {
    return run(simulator, samples, List.of());
  }

  /** The same, with monitors that see every sample. */
  public static Simulator run(Simulator simulator, long samples, List<Monitor> monitors) {
    showBars(simulator);
    while (simulator.position() < samples) {
      advance(simulator, samples, monitors);
    }
    return simulator;
  }

  /** Runs one block, and returns its length. */
  private static int advance(Simulator simulator, long samples, List<Monitor> monitors) {
    int count = (int) Math.min(Simulator.BLOCK, samples - simulator.position());
    simulator.advance(count);
    for (Monitor monitor : monitors) {
      monitor.observe(simulator, count);
    }
    return count;
  }

  /**
   * Why an expectation had nothing to judge, if so. The flag is an output that ends as 0, or as the
   * number of a reason, counting from 1.
   */
  public static Optional<String> emptiness(Simulator finished, String flag, List<String> reasons) {
    int number = (int) finished.lastSample(flag);
    return number == 0
        ? Optional.empty()
        : Optional.of("nothing was measured: " + reasons.get(number - 1));
  }

  /** A monitor that measured nothing, or whose breaches are waived, has not passed. */
  public static Optional<String> whySkipped(Reading reading) {
    return switch (reading.state()) {
      case HELD, BROKEN -> Optional.empty();
      case WAIVED -> Optional.of("waived: " + reading.text());
      case NOT_MEASURED -> Optional.of("not measured: " + reading.text());
    };
  }

  private static void showBars(Simulator simulator) {
    simulator.scenes().values().forEach(scene -> scene.show(TestCards.bars()));
  }

  /**
   * Feeds a system's own simulator as a scenario's simulator feeds its copy. Empty if their outputs
   * agree.
   */
  public static Optional<String> difference(Simulator scenario, Simulator system, long samples) {
    return difference(scenario, system, samples, List.of());
  }

  /** The same, with monitors on the scenario's simulator. It stops at the first difference. */
  public static Optional<String> difference(
      Simulator scenario, Simulator system, long samples, List<Monitor> monitors) {
    showBars(scenario);
    showBars(system);
    while (scenario.position() < samples) {
      int count = advance(scenario, samples, monitors);
      system
          .inputs()
          .forEach(
              (name, buffer) ->
                  System.arraycopy(
                      scenario.outputs().getOrDefault(FEEDS + name, buffer), 0, buffer, 0, count));
      system.advance(count);
      for (Map.Entry<String, float[]> output : system.outputs().entrySet()) {
        float[] wanted = scenario.outputs().getOrDefault(output.getKey(), output.getValue());
        for (int i = 0; i < count; i++) {
          if (!(Math.abs(wanted[i] - output.getValue()[i])
              <= SIGNAL_TOLERANCE * Math.max(1, Math.abs(wanted[i])))) {
            return Optional.of(
                "'"
                    + output.getKey()
                    + "' is "
                    + output.getValue()[i]
                    + " and not "
                    + wanted[i]
                    + " at sample "
                    + (system.position() - count + i));
          }
        }
      }
    }
    return system.screens().keySet().stream()
        .filter(
            name ->
                scenario.screens().containsKey(name)
                    && !alike(
                        scenario.screens().get(name).lastFrame(),
                        system.screens().get(name).lastFrame()))
        .map(name -> "the last frames of '" + name + "' differ")
        .findFirst();
  }

  static boolean alike(Optional<Frame> first, Optional<Frame> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() == second.isEmpty();
    }
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      float[] a = first.get().plane(colour);
      float[] b = second.get().plane(colour);
      for (int pixel = 0; pixel < a.length; pixel++) {
        if (!(Math.abs(a[pixel] - b[pixel]) <= PICTURE_TOLERANCE)) {
          return false;
        }
      }
    }
    return true;
  }
}
