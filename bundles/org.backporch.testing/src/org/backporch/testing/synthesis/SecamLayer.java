package org.backporch.testing.synthesis;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * SECAM's chroma. Every line starts its carrier at 0° or 180°, so each kind of line is modulated
 * only once.
 */
final class SecamLayer implements Layer {
  private static final double LOWEST = 3.9e6;
  private static final double HIGHEST = 4.75625e6;
  private static final double BELL_CENTRE = 4.286e6;
  private static final double AMPLITUDE = 0.23 * 0.7 / 2;
  private static final Raster RASTER = Raster.LINES_625;

  private enum Difference {
    DR(282, 280e3, 350e3, 15e-6),
    DB(272, 230e3, -350e3, 18e-6);

    private final double rest;
    private final double hertzPerUnit;
    private final double identification;
    private final double rampTime;

    Difference(int harmonic, double hertzPerUnit, double identification, double rampTime) {
      rest = harmonic * RASTER.lineRate();
      this.hertzPerUnit = hertzPerUnit;
      this.identification = identification;
      this.rampTime = rampTime;
    }

    double deviation(Colour colour) {
      return hertzPerUnit
          * (this == DR ? -1.902 * colour.redDifference() : 1.505 * colour.blueDifference());
    }

    double ramp(double time) {
      return identification * Math.max(0, Math.min(1, (time - RASTER.activeStart()) / rampTime));
    }
  }

  private record Carrier(List<Trace> bands, Trace identification) {}

  private final Recipe recipe;
  private final Carrier red;
  private final Carrier blue;

  SecamLayer(Recipe recipe) {
    this.recipe = recipe;
    red = carrier(Difference.DR);
    blue = carrier(Difference.DB);
  }

  private Carrier carrier(Difference difference) {
    double gain = recipe.sizeOf(Fault.PICTURE_LEVEL, 1);
    List<Trace> bands =
        recipe.card().bands().stream()
            .map(band -> Trace.of(band, RASTER, Edge.CHROMA, c -> gain * difference.deviation(c)))
            .map(deviation -> modulate(difference.rest, deviation::at))
            .toList();
    return new Carrier(bands, modulate(difference.rest, difference::ramp));
  }

  private Trace modulate(double rest, DoubleUnaryOperator deviation) {
    double shift = recipe.sizeOf(Fault.SECAM_SHIFTED, 0);
    double speed = TimeBase.speed(recipe);
    Filter emphasis = Filter.preEmphasis();
    Filter bell = Filter.bell((BELL_CENTRE + shift) / speed);
    boolean flat = recipe.has(Fault.SECAM_NO_BELL);
    double start = SyncLayer.colourStart(recipe);
    double[] phase = {0};
    return new Trace(
        time -> {
          double wave = AMPLITUDE * Math.cos(phase[0]);
          double wanted = rest + emphasis.next(deviation.applyAsDouble(time));
          double frequency = Math.max(LOWEST, Math.min(HIGHEST, wanted)) + shift;
          phase[0] += 2 * Math.PI * frequency / speed / Trace.RATE;
          return (flat ? wave : bell.next(wave))
              * Edge.BURST.pulse(time, start, RASTER.activeEnd());
        });
  }

  @Override
  public DoubleUnaryOperator on(Line line) {
    Carrier carrier = line.firstOfPair() ? red : blue;
    boolean thirdLine = Math.floorMod(line.number(), 3) == 2;
    int sign = thirdLine == (line.field() % 2 == 0) ? -1 : 1;
    if (line.hasPicture()) {
      Trace chroma = carrier.bands().get(line.band());
      return time -> sign * line.unblanked(Edge.BURST, time) * chroma.at(time);
    }
    // Lines 7 to 15, and 320 to 328.
    if (line.within(6, 14.5) && !recipe.has(Fault.SECAM_NO_IDENTIFICATION)) {
      return time -> sign * carrier.identification().at(time);
    }
    return SILENCE;
  }
}
