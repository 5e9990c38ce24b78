package org.backporch.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.backporch.runtime.picture.Scene;
import org.backporch.runtime.picture.Screen;

/**
 * The base of every generated simulator. Fill each signal input's buffer, call {@link #advance},
 * and read the same number of samples from each output's buffer. Values are in volts, seconds,
 * hertz and turns; logic and pulses are 0 or 1.
 */
public abstract class Simulator {
  /** The most samples that one call of {@link #advance} may run. */
  public static final int BLOCK = 4096;

  /**
   * Vector kernels may run past the end of a range by less than this, so they need no tail loop.
   */
  public static final int SLACK = 64;

  private static final int CARRIED = BLOCK + SLACK;

  private final Timing timing;
  private final List<BlockAware> parts = new ArrayList<>();
  private final Map<String, float[]> inputs = new LinkedHashMap<>();
  private final Map<String, float[]> outputs = new LinkedHashMap<>();
  private final Map<String, Scene> scenes = new LinkedHashMap<>();
  private final Map<String, Screen> screens = new LinkedHashMap<>();
  private final LoopWatch loops = new LoopWatch();
  private long position;
  private int lastCount = 1;

  /** Rates in hertz. Without a raster, the field and frame rates are zero. */
  public record Timing(double sampleRate, double fieldRate, double frameRate) {}

  protected Simulator(Timing timing) {
    this.timing = timing;
    // First, while the channels that tick still hold the block's changes.
    parts.add(loops);
  }

  public final Timing timing() {
    return timing;
  }

  /** The number of samples run so far. */
  public final long position() {
    return position;
  }

  public final Map<String, float[]> inputs() {
    return Collections.unmodifiableMap(inputs);
  }

  public final Map<String, float[]> outputs() {
    return Collections.unmodifiableMap(outputs);
  }

  public final Map<String, Scene> scenes() {
    return Collections.unmodifiableMap(scenes);
  }

  public final Map<String, Screen> screens() {
    return Collections.unmodifiableMap(screens);
  }

  /** An output's value at the end of the last block. */
  public final float lastSample(String output) {
    return outputs.get(output)[lastCount - 1];
  }

  /** The first feedback loop that grew without bound, if any has. */
  public final Optional<LoopWatch.Runaway> runaway() {
    return loops.runaway();
  }

  /** Runs from 1 to {@link #BLOCK} samples. */
  public final void advance(int count) {
    if (count < 1 || count > BLOCK) {
      throw new IllegalArgumentException("a block holds 1 to " + BLOCK + " samples, not " + count);
    }
    process(0, count);
    for (int index = 0; index < parts.size(); index++) {
      parts.get(index).endBlock(count);
    }
    position += count;
    lastCount = count;
  }

  protected abstract void process(int from, int to);

  protected static float[] samples() {
    return new float[CARRIED + 1];
  }

  /** A buffer on which {@link #before} may be used. */
  protected final float[] remembered(float[] buffer) {
    parts.add(count -> buffer[CARRIED] = buffer[count - 1]);
    return buffer;
  }

  /** Whether no sample came before this one of the block. */
  protected final boolean isFirst(int i) {
    return i == 0 && position == 0;
  }

  protected static float before(float[] buffer, int i) {
    return buffer[i == 0 ? CARRIED : i - 1];
  }

  protected final <T extends BlockAware> T part(T part) {
    parts.add(part);
    return part;
  }

  /** A channel within a feedback loop, by its value at a sample of the block. */
  protected final void watch(String name, IntToDoubleFunction value) {
    loops.add(name, value);
  }

  protected final void input(String name, float[] buffer) {
    inputs.put(name, buffer);
  }

  protected final void input(String name, Scene scene) {
    scenes.put(name, scene);
  }

  protected final void output(String name, float[] buffer) {
    outputs.put(name, buffer);
  }

  protected final void output(String name, Screen screen) {
    screens.put(name, screen);
  }
}
