package org.backporch.testing.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The burst and chroma of PAL and NTSC: U sin ωt ± V cos ωt, with t zero at the first sync. */
final class QuadratureLayer implements Layer {
  private final Recipe recipe;
  private final boolean pal;
  private final double frequency;
  private final List<Trace> uOfBand = new ArrayList<>();
  private final List<Trace> vOfBand = new ArrayList<>();

  QuadratureLayer(Recipe recipe) {
    this.recipe = recipe;
    Variant variant = recipe.variant();
    pal = variant.system() == ColourSystem.PAL;
    frequency =
        (variant.subcarrier() + recipe.sizeOf(Fault.SUBCARRIER_FREQUENCY, 0))
            / TimeBase.speed(recipe);
    double gain =
        variant.levels().blackToWhite()
            * recipe.sizeOf(Fault.PICTURE_LEVEL, 1)
            * recipe.sizeOf(Fault.CHROMA_GAIN, 1);
    double uGain = recipe.has(Fault.U_INVERTED) ? -gain : gain;
    double vGain = recipe.has(Fault.V_INVERTED) ? -gain : gain;
    double turn = Math.toRadians(recipe.sizeOf(Fault.HUE_ROTATED, 0));
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    Raster raster = variant.raster();
    for (Card.Band band : recipe.card().bands()) {
      uOfBand.add(Trace.of(band, raster, Edge.CHROMA, c -> uGain * (c.u() * cos - c.v() * sin)));
      vOfBand.add(Trace.of(band, raster, Edge.CHROMA, c -> vGain * (c.u() * sin + c.v() * cos)));
    }
  }

  @Override
  public DoubleUnaryOperator on(Line line) {
    Variant variant = recipe.variant();
    double cycles =
        line.number() * variant.raster().linePeriod() * frequency
            + line.field() * recipe.sizeOf(Fault.PHASE_JUMP, 0) / 360;
    double phase = 2 * Math.PI * (cycles % 1);
    double omega = 2 * Math.PI * frequency;
    int vSign = pal && !line.firstOfPair() ? -1 : 1;
    DoubleUnaryOperator burst = hasBurst(line) ? burst(phase, omega, vSign) : SILENCE;
    if (!line.hasPicture()) {
      return burst;
    }
    Trace uTrace = uOfBand.get(line.band());
    Trace vTrace = vOfBand.get(line.band());
    return time -> {
      double u = uTrace.at(time);
      double v = vSign * vTrace.at(time);
      if (u == 0 && v == 0) {
        return burst.applyAsDouble(time);
      }
      double angle = phase + omega * time;
      return burst.applyAsDouble(time)
          + line.unblanked(Edge.CHROMA, time) * (u * Math.sin(angle) + v * Math.cos(angle));
    };
  }

  private DoubleUnaryOperator burst(double phase, double omega, int vSign) {
    Variant variant = recipe.variant();
    double amplitude = -variant.levels().sync() / 2 * recipe.sizeOf(Fault.BURST_AMPLITUDE, 1);
    double lead = Math.toRadians(pal && !recipe.has(Fault.NO_BURST_SWING) ? 135 * vSign : 180);
    double from = SyncLayer.colourStart(recipe) + recipe.sizeOf(Fault.BURST_START, 0);
    double to = from + recipe.sizeOf(Fault.BURST_LENGTH, variant.burstCycles()) / frequency;
    return time -> {
      double envelope = Edge.BURST.pulse(time, from, to);
      return envelope == 0 ? 0 : amplitude * envelope * Math.sin(phase + omega * time + lead);
    };
  }

  private boolean hasBurst(Line line) {
    if (recipe.has(Fault.BURST_MISSING)) {
      return false;
    }
    if (!pal) {
      return !line.within(-3, 5.5);
    }
    // PAL's gap, of 9 lines in 625 and 11 in 525, moves so as to have +V on both sides.
    int inset = line.firstOfPair() ? 1 : 0;
    return recipe.variant().raster() == Raster.LINES_625
        ? !line.within(-4 + inset, 5.5 - inset)
        : !line.within(-4.5 + inset, 7 - inset);
  }
}
