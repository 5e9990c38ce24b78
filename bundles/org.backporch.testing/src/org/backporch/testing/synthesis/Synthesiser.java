package org.backporch.testing.synthesis;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Adds sync, luma and chroma at the moment of each sample. */
final class Synthesiser {
  private final Recipe recipe;
  private final Layer sync;
  private final Layer luma;
  private final Layer chroma;

  Synthesiser(Recipe recipe) {
    this.recipe = recipe;
    sync = new SyncLayer(recipe);
    luma = new LumaLayer(recipe);
    chroma =
        switch (recipe.variant().system()) {
          case PAL, NTSC -> new QuadratureLayer(recipe);
          case SECAM -> new SecamLayer(recipe);
          case MONOCHROME -> line -> Layer.SILENCE;
        };
  }

  float[] render() {
    TimeBase timeBase = new TimeBase(recipe);
    List<Card.Band> bands = recipe.card().bands();
    float[] volts = new float[timeBase.samples()];
    int sample = 0;
    while (sample < volts.length) {
      Line line = Line.numbered(lineAt(timeBase.linesAt(sample)), recipe, bands);
      sample = render(line, timeBase, volts, sample);
    }
    Impairments.apply(recipe, timeBase, volts);
    return volts;
  }

  /** Returns the first sample of the next line. */
  private int render(Line line, TimeBase timeBase, float[] volts, int first) {
    double period = recipe.variant().raster().linePeriod();
    DoubleUnaryOperator syncVolts = sync.on(line);
    DoubleUnaryOperator lumaVolts = luma.on(line);
    DoubleUnaryOperator chromaVolts = chroma.on(line);
    for (int sample = first; sample < volts.length; sample++) {
      double lines = timeBase.linesAt(sample);
      if (lineAt(lines) != line.number()) {
        return sample;
      }
      double time = (lines - line.number()) * period;
      volts[sample] =
          (float)
              (syncVolts.applyAsDouble(time)
                  + lumaVolts.applyAsDouble(time)
                  + chromaVolts.applyAsDouble(time));
    }
    return volts.length;
  }

  /** Lines part in the middle of the front porch, where no edge is under way. */
  private int lineAt(double lines) {
    return (int) Math.floor(lines + Raster.FRONT_PORCH / 2 * recipe.variant().raster().lineRate());
  }
}
