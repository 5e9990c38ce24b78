package org.backporch.runtime.monitor;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backporch.runtime.Simulator;

/** Watches some outputs of one simulator from its first sample on, block by block. */
public abstract class Monitor {
  private final Map<String, Breach> firstByCode = new LinkedHashMap<>();
  private final Map<String, Breach> warningByCode = new LinkedHashMap<>();
  private final Timebase timebase;

  protected Monitor(Timebase timebase) {
    this.timebase = timebase;
  }

  /** Call it after each {@link Simulator#advance}, with the same count. */
  public final void observe(Simulator simulator, int count) {
    observe(simulator.outputs(), simulator.position() - count, count);
  }

  /** Takes one block. Its first sample is number {@code start} of the run. */
  public abstract void observe(Map<String, float[]> outputs, long start, int count);

  /** Of the breaches that are certain already. The end of the run may show more. */
  public final Set<String> codesSoFar() {
    return Collections.unmodifiableSet(firstByCode.keySet());
  }

  /** The result, once the run is over. */
  public final Reading reading() {
    Reading otherwise = conclude();
    return firstByCode.isEmpty() ? otherwise : Reading.broken(List.copyOf(firstByCode.values()));
  }

  /** What is allowed, but unwise. It is no part of the reading. */
  public final List<Breach> warnings() {
    return List.copyOf(warningByCode.values());
  }

  /** Held or not measured, which counts only if no breach has been reported. It may report one. */
  protected abstract Reading conclude();

  /** Whether a breach of this code is known, so that there is no need to word another. */
  protected final boolean reported(String code) {
    return firstByCode.containsKey(code);
  }

  /** Keeps the first warning of each code. */
  protected final void warn(
      String code, long sample, String message, Figure found, Figure allowed) {
    warningByCode.putIfAbsent(
        code, new Breach(code, message, found, allowed, timebase.momentOf(sample)));
  }

  /** Keeps the first breach of each code. */
  protected final void report(
      String code, long sample, String message, Figure found, Figure allowed) {
    firstByCode.putIfAbsent(
        code, new Breach(code, message, found, allowed, timebase.momentOf(sample)));
  }
}
