package org.backporch.testing.synthesis;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The picture's luma, on its set-up. */
final class LumaLayer implements Layer {
  private final Raster raster;
  private final Edge edge;
  private final double setUp;
  private final List<Trace> bands;

  LumaLayer(Recipe recipe) {
    raster = recipe.variant().raster();
    edge = Edge.rising(raster.blankingRise());
    Levels levels = recipe.variant().levels();
    setUp = levels.black();
    double gain = levels.blackToWhite() * recipe.sizeOf(Fault.PICTURE_LEVEL, 1);
    bands =
        recipe.card().bands().stream()
            .map(band -> Trace.of(band, raster, edge, colour -> gain * colour.luma()))
            .toList();
  }

  @Override
  public DoubleUnaryOperator on(Line line) {
    if (!line.hasPicture()) {
      return SILENCE;
    }
    Trace luma = bands.get(line.band());
    double start = raster.activeStart();
    double end = raster.activeEnd();
    return time ->
        line.unblanked(edge, time) * (setUp * edge.pulse(time, start, end) + luma.at(time));
  }
}
