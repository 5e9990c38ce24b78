package org.backporch.benchmarks;

import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Samples handled in one stretch of a run, and the seconds of processor and of clock that they
 * took.
 */
record Pace(double samples, double cpuSeconds, double wallSeconds) {
  /** Long enough for the JIT to finish on one core. */
  static final double WARM_UP_SECONDS = 10;

  static final double PEER_WARM_UP_SECONDS = 2;
  static final double SECONDS = 3;

  /** The totals of a process so far. */
  static Pace of(ProcessHandle process, long samples) {
    return new Pace(
        samples,
        process
                .info()
                .totalCpuDuration()
                .orElseThrow(() -> new IllegalStateException("the process has ended"))
                .toNanos()
            / 1e9,
        System.nanoTime() / 1e9);
  }

  static Pace parse(String line) {
    double[] numbers =
        Arrays.stream(line.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
    return new Pace(numbers[0], numbers[1], numbers[2]);
  }

  /**
   * Repeats a step, which returns the samples so far, and measures the stretch after the warm-up.
   */
  static Pace steady(ProcessHandle process, double warmUpSeconds, LongSupplier step) {
    Pace start = of(process, repeat(step, warmUpSeconds));
    Pace end = of(process, repeat(step, SECONDS));
    return new Pace(
        end.samples - start.samples,
        end.cpuSeconds - start.cpuSeconds,
        end.wallSeconds - start.wallSeconds);
  }

  private static long repeat(LongSupplier step, double seconds) {
    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    long samples;
    do {
      samples = step.getAsLong();
    } while (System.nanoTime() < deadline);
    return samples;
  }

  /** Millions of samples a second. */
  double byCpu() {
    return samples / cpuSeconds / 1e6;
  }

  double byWall() {
    return samples / wallSeconds / 1e6;
  }

  @Override
  public String toString() {
    return samples + " " + cpuSeconds + " " + wallSeconds;
  }
}
