package org.backporch.testing.synthesis;

import java.util.random.RandomGenerator;

/** Where the scan has got to at each sample, in lines since line 1 of the first field. */
final class TimeBase {
  /** A quarter of a line puts the switch inside the picture in both fields. */
  private static final double SWITCH_BEFORE_FIELD_SYNC = 6.25;

  private final double start;
  private final double linesPerSample;
  private final double linesPerField;
  private final int samples;
  private final double wobbleLines;
  private final double wobbleRadiansPerSample;
  private final double wobblePhase;
  private final double firstSwitch;
  private final double switchLines;

  TimeBase(Recipe recipe) {
    Raster raster = recipe.variant().raster();
    linesPerField = recipe.scan().linesPerField();
    start = recipe.capture().start() * linesPerField;
    linesPerSample = raster.lineRate() * speed(recipe) / recipe.rate();
    samples =
        Math.toIntExact(Math.round(recipe.capture().fields() * linesPerField / linesPerSample));
    RandomGenerator random = Chance.TIME_BASE.from(recipe.seed());
    wobbleRadiansPerSample = 2 * Math.PI * random.nextDouble(20, 60) / recipe.rate();
    wobblePhase = random.nextDouble(2 * Math.PI);
    wobbleLines = recipe.sizeOf(Fault.WOBBLE, 0) * linesPerSample / wobbleRadiansPerSample;
    firstSwitch = raster.firstBroadPulse() - SWITCH_BEFORE_FIELD_SYNC;
    switchLines =
        recipe.capture().headSwitch() ? random.nextDouble(1e-6, 3e-6) * raster.lineRate() : 0;
  }

  /** How fast the scan runs. A carrier that is to stay right must be slowed by as much. */
  static double speed(Recipe recipe) {
    return 1 + recipe.sizeOf(Fault.LINE_RATE, 0);
  }

  int samples() {
    return samples;
  }

  double linesAt(int sample) {
    double lines = start + sample * linesPerSample;
    if (wobbleLines != 0) {
      lines += wobbleLines * Math.sin(wobblePhase + sample * wobbleRadiansPerSample);
    }
    // One head reads late, so the steps alternate and the mean line rate stays right.
    if (switchLines != 0 && Math.floor((lines - firstSwitch) / linesPerField) % 2 != 0) {
      lines -= switchLines;
    }
    return lines;
  }

  /** Leaves wobble out, and may lie outside the record. */
  int sampleAt(double lines) {
    return (int) Math.round((lines - start) / linesPerSample);
  }

  int headSwitchBefore(int field) {
    return sampleAt(firstSwitch + field * linesPerField);
  }
}
