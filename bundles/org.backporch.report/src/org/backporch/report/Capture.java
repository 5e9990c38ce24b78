package org.backporch.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.backporch.checks.Verdict;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.TestCards;

/** One run of a system, with the stretches of its channels that plots need. */
public final class Capture {
  /** Every shipped system has locked and filled its stores by then. */
  private static final int FRAMES = 3;

  private static final int SAMPLES_WITHOUT_RASTER = 8192;
  private static final int LINES_BEFORE_FRAME = 6;
  private static final int LINES_OF_TIMING = 36;

  /** Samples of one channel, from sample {@code start} on. */
  record Stretch(long start, float[] values) {
    void take(float[] block, long position, int count) {
      long from = Math.max(start, position);
      long to = Math.min(start + values.length, position + count);
      if (from < to) {
        System.arraycopy(
            block, (int) (from - position), values, (int) (from - start), (int) (to - from));
      }
    }
  }

  private final Circuit circuit;
  private final String channel;
  private final Map<String, Stretch> stretches = new LinkedHashMap<>();
  private final Map<String, Frame> pictures = new LinkedHashMap<>();

  /**
   * Scenes show colour bars, and signal inputs get noise. {@code progress} hears the fraction done,
   * and may throw to stop the run.
   */
  public Capture(
      Circuit circuit,
      Optional<String> watched,
      java.util.function.Function<SimulatorSource, CompiledSimulator> compiler,
      DoubleConsumer progress) {
    this.circuit = circuit;
    channel = watched.or(() -> Probes.signals(circuit).stream().findFirst()).orElse("");
    long frameStart =
        circuit.scanning().map(raster -> (FRAMES - 1) * samplesIn(raster.frame())).orElse(0L);
    long end =
        circuit
            .scanning()
            .map(raster -> frameStart + samplesIn(raster.frame()))
            .orElse((long) SAMPLES_WITHOUT_RASTER);
    Map<String, Integer> wanted = new LinkedHashMap<>();
    if (!channel.isEmpty()) {
      wanted.put(channel, SimulatorSource.nodeOf(circuit, channel));
      stretches.put(channel, new Stretch(frameStart, new float[Math.toIntExact(end - frameStart)]));
    }
    circuit
        .scanning()
        .ifPresent(
            raster ->
                Probes.switching(circuit)
                    .forEach(
                        (name, node) -> {
                          long line = samplesIn(raster.line());
                          wanted.put(laneKey(name), node);
                          stretches.put(
                              laneKey(name),
                              new Stretch(
                                  Math.max(0, frameStart - LINES_BEFORE_FRAME * line),
                                  new float[Math.toIntExact(LINES_OF_TIMING * line)]));
                        }));
    Probes.pictures(circuit).forEach(name -> wanted.put(name, circuit.channels().get(name)));
    Simulator simulator = compiler.apply(SimulatorSource.of(circuit, wanted)).start();
    run(simulator, end, progress);
    simulator
        .screens()
        .forEach(
            (name, screen) -> screen.lastFrame().ifPresent(frame -> pictures.put(name, frame)));
  }

  /** No channel's name has a space, so a lane cannot take the place of the watched channel. */
  private static String laneKey(String name) {
    return " " + name;
  }

  private long samplesIn(Quantity time) {
    return Math.round(time.times(circuit.graph().sampleRate()).toDouble());
  }

  private void run(Simulator simulator, long end, DoubleConsumer progress) {
    simulator.scenes().values().forEach(scene -> scene.show(TestCards.bars()));
    SplittableRandom noise = new SplittableRandom(1);
    while (simulator.position() < end) {
      long position = simulator.position();
      int count = (int) Math.min(Simulator.BLOCK, end - position);
      for (float[] input : simulator.inputs().values()) {
        for (int i = 0; i < count; i++) {
          input[i] = (float) noise.nextDouble(-0.25, 0.25);
        }
      }
      simulator.advance(count);
      stretches.forEach(
          (name, stretch) -> stretch.take(simulator.outputs().get(name), position, count));
      progress.accept(simulator.position() / (double) end);
    }
  }

  /**
   * The system itself, or else its first faultless scenario where that drives its signal inputs.
   */
  public static Circuit subjectOf(Verdict verdict) {
    Circuit system = verdict.circuit().orElseThrow();
    return verdict.trials().values().stream()
        .filter(
            tried ->
                !tried.trial().orElseThrow().faulted()
                    && needsSignal(system)
                    && !needsSignal(tried))
        .findFirst()
        .orElse(system);
  }

  private static boolean needsSignal(Circuit circuit) {
    return circuit.inputs().values().stream()
        .anyMatch(input -> !input.type().is(ChannelType.Kind.PICTURE));
  }

  /** What was fed in, as a sentence. */
  public String stimulus() {
    return circuit
        .trial()
        .map(trial -> "Driven as in the scenario \"" + trial.title() + "\".")
        .orElse(
            needsSignal(circuit)
                ? "No scenario drives the inputs, so they get noise."
                : circuit.inputs().isEmpty()
                    ? "The system drives itself."
                    : "The scene is colour bars.");
  }

  public Circuit circuit() {
    return circuit;
  }

  /** Empty where the system has no signal at all. */
  public String channel() {
    return channel;
  }

  public Map<String, Frame> pictures() {
    return Collections.unmodifiableMap(pictures);
  }

  /** The last frame of the watched channel. */
  Optional<Stretch> watched() {
    return Optional.ofNullable(stretches.get(channel));
  }

  /** The switching channels around the start of the last frame. */
  Map<String, Stretch> lanes() {
    Map<String, Stretch> lanes = new LinkedHashMap<>();
    stretches.forEach(
        (key, stretch) -> {
          if (!key.equals(channel)) {
            lanes.put(key.strip(), stretch);
          }
        });
    return lanes;
  }

  double sampleRate() {
    return circuit.graph().sampleRate().toDouble();
  }
}
