package org.backporch.testing.synthesis;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** What befalls a signal after the encoder: clipping, dropouts and noise. */
final class Impairments {
  private static final double SHORTEST_DROPOUT = 5e-6;
  private static final double HEAD_SWITCH_NOISE_TIME = 10e-6;

  private enum Dropout {
    AT_BLANKING,
    AT_SYNC,
    BELOW_SYNC,
    NOISE
  }

  private final Recipe recipe;
  private final TimeBase timeBase;
  private final Levels levels;
  private final float[] volts;

  private Impairments(Recipe recipe, TimeBase timeBase, float[] volts) {
    this.recipe = recipe;
    this.timeBase = timeBase;
    this.volts = volts;
    levels = recipe.variant().levels();
  }

  static void apply(Recipe recipe, TimeBase timeBase, float[] volts) {
    Impairments impairments = new Impairments(recipe, timeBase, volts);
    if (recipe.has(Fault.CLIPPING)) {
      impairments.clip();
    }
    impairments.markFields();
    if (recipe.capture().noise().isPresent()) {
      impairments.addNoise();
    }
  }

  private void clip() {
    // Cyan peaks within a millivolt of yellow.
    Colour yellow = Colour.of(1, 1, 0);
    double peak = yellow.luma() + Math.hypot(yellow.u(), yellow.v());
    double ceiling =
        levels.black() + levels.blackToWhite() * peak - recipe.sizeOf(Fault.CLIPPING, 0);
    change(0, volts.length, sample -> Math.min(sample, ceiling));
  }

  private void markFields() {
    RandomGenerator random = Chance.DROPOUTS.from(recipe.seed());
    Capture capture = recipe.capture();
    double last = capture.start() + capture.fields() + 1;
    for (int field = (int) Math.floor(capture.start()); field < last; field++) {
      for (int i = 0; i < recipe.sizeOf(Fault.DROPOUTS, 0); i++) {
        dropOut(field, random);
      }
      if (capture.headSwitch()) {
        int length = (int) (HEAD_SWITCH_NOISE_TIME * recipe.rate());
        change(timeBase.headSwitchBefore(field), length, sample -> snow(random));
      }
    }
  }

  private void dropOut(int field, RandomGenerator random) {
    int from = timeBase.sampleAt((field + random.nextDouble()) * recipe.scan().linesPerField());
    double longest = 2 * recipe.variant().raster().linePeriod();
    // As on tape, short ones are the commonest.
    double time = SHORTEST_DROPOUT * Math.pow(longest / SHORTEST_DROPOUT, random.nextDouble());
    DoubleUnaryOperator level =
        switch (Dropout.values()[random.nextInt(Dropout.values().length)]) {
          case AT_BLANKING -> sample -> 0;
          case AT_SYNC -> sample -> levels.sync();
          case BELOW_SYNC -> sample -> 1.5 * levels.sync();
          case NOISE -> sample -> snow(random);
        };
    change(from, (int) (time * recipe.rate()), level);
  }

  private double snow(RandomGenerator random) {
    return random.nextDouble(levels.sync(), levels.white());
  }

  private void addNoise() {
    RandomGenerator random = Chance.NOISE.from(recipe.seed());
    double deviation = recipe.capture().noiseVolts(levels);
    change(0, volts.length, sample -> sample + deviation * random.nextGaussian());
  }

  private void change(int from, int length, DoubleUnaryOperator change) {
    for (int i = Math.max(0, from); i < Math.min(volts.length, from + length); i++) {
      volts[i] = (float) change.applyAsDouble(volts[i]);
    }
  }
}
