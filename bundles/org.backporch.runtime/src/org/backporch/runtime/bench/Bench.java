package org.backporch.runtime.bench;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;

/**
 * Runs simulators for generated suites. Scenes show colour bars, and inputs that nothing drives are
 * silent.
 */
public final class Bench {
  /** The prefix of an output that carries what a scenario feeds to the input of that name. */
  public static final String FEEDS = "=";

  private static final double SIGNAL_TOLERANCE = 1e-3;
  private static final double PICTURE_TOLERANCE = 2 / 255.0;

  private Bench() {}

  /** Returns the simulator, so that its last samples can be read. */
  public static Simulator run(Simulator simulator, long samples) {
    showBars(simulator);
    while (simulator.position() < samples) {
      simulator.advance((int) Math.min(Simulator.BLOCK, samples - simulator.position()));
    }
    return simulator;
  }

  private static void showBars(Simulator simulator) {
    simulator.scenes().values().forEach(scene -> scene.show(TestCards.bars()));
  }

  /**
   * Feeds a system's own simulator as a scenario's simulator feeds its copy. Empty if their outputs
   * agree.
   */
  public static Optional<String> difference(Simulator scenario, Simulator system, long samples) {
    showBars(scenario);
    showBars(system);
    while (scenario.position() < samples) {
      int count = (int) Math.min(Simulator.BLOCK, samples - scenario.position());
      scenario.advance(count);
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

  private static boolean alike(Optional<Frame> first, Optional<Frame> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() == second.isEmpty();
    }
    Frame a = first.get();
    return IntStream.range(0, a.width() * a.height())
        .allMatch(
            pixel ->
                IntStream.range(0, Frame.COLOURS)
                    .allMatch(
                        colour ->
                            Math.abs(
                                    a.get(colour, pixel % a.width(), pixel / a.width())
                                        - second
                                            .get()
                                            .get(colour, pixel % a.width(), pixel / a.width()))
                                <= PICTURE_TOLERANCE));
  }
}
