package org.backporch.testing.synthesis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** Draws a recipe at random. */
final class Draw {
  private static final List<Double> USUAL_RATES = List.of(13.5e6, 13.5e6, 16e6, 20e6, 25e6, 27e6);
  private static final List<Double> FAST_RATES = List.of(40e6, 48e6, 50e6, 54e6);
  private static final List<Pattern> PATTERNS =
      List.of(Pattern.BARS_75, Pattern.BARS_75, Pattern.BARS_75, Pattern.BARS_100, Pattern.SMPTE);

  private final long seed;
  private final RandomGenerator random;

  Draw(long seed) {
    this.seed = seed;
    random = Chance.RECIPE.from(seed);
  }

  Recipe correct() {
    return recipe(oneOf(List.of(Variant.values())), oneOf(PATTERNS), Optional.empty());
  }

  Recipe faulty() {
    return faulty(oneOf(List.of(Fault.values())));
  }

  Recipe faulty(Fault fault) {
    while (true) {
      Variant variant = oneOf(List.of(Variant.values()));
      Pattern pattern = oneOf(PATTERNS);
      if (fault.appliesTo(variant, pattern)) {
        return recipe(variant, pattern, Optional.of(new Defect(fault, fault.drawSize(random))));
      }
    }
  }

  private Recipe recipe(Variant variant, Pattern pattern, Optional<Defect> defect) {
    Card card = new Card(pattern, chance(0.6) ? 1 : random.nextDouble(0.8, 1));
    OptionalDouble noise =
        chance(0.4) ? OptionalDouble.empty() : OptionalDouble.of(random.nextDouble(34, 60));
    Capture capture =
        new Capture(rate(variant), random.nextDouble(8), random.nextDouble(3.2, 5), noise, false);
    // Bounds that are generous enough to save rendering the signal to find its peaks.
    double margin = 6 * capture.noiseVolts(variant.levels()) + (defect.isPresent() ? 0.2 : 0);
    boolean tall = pattern == Pattern.BARS_100 || variant == Variant.SECAM;
    Storage storage = storage(-0.3 - margin, (tall ? 1 : 0.8) + margin);
    return new Recipe(variant, scan(variant), card, capture, storage, defect, seed);
  }

  private Scan scan(Variant variant) {
    int frame = variant.raster().lines();
    boolean interlaced = variant == Variant.SECAM || chance(0.6);
    return new Scan(
        interlaced ? frame / 2.0 : frame / 2 + random.nextInt(-1, 3),
        chance(0.4) ? SyncStyle.STANDARD : oneOf(List.of(SyncStyle.values())),
        chance(0.3) ? SyncEdges.BARE : SyncEdges.SHAPED);
  }

  private double rate(Variant variant) {
    boolean fast = chance(0.12);
    if (chance(0.35)) {
      return Math.rint(fast ? random.nextDouble(27e6, 50e6) : random.nextDouble(12e6, 27e6));
    }
    if (fast) {
      return oneOf(FAST_RATES);
    }
    if (chance(0.3)) {
      Variant usual = variant.raster() == Raster.LINES_625 ? Variant.PAL : Variant.NTSC;
      return 4 * (variant.system().hasBurst() ? variant : usual).subcarrier();
    }
    return oneOf(USUAL_RATES);
  }

  private Storage storage(double lowestVolts, double highestVolts) {
    FileFormat format = oneOf(List.of(FileFormat.values()));
    boolean inverted = chance(0.25);
    if (!format.holdsVolts()) {
      int bits = format == FileFormat.U8 ? random.nextInt(6, 9) : random.nextInt(10, 17);
      return new Storage.Codes(
          format, bits, random.nextDouble(0.5, 1), random.nextDouble(), inverted);
    }
    double limit = format == FileFormat.S16 ? 1 : Double.POSITIVE_INFINITY;
    double largestScale = Math.min(2, 2 * limit / (highestVolts - lowestVolts));
    double scale = chance(0.6) ? 1 : random.nextDouble(0.1, largestScale);
    double wanted = chance(0.4) ? 0 : random.nextDouble(-0.5, 0.5);
    double offset =
        Math.max(-limit - scale * lowestVolts, Math.min(limit - scale * highestVolts, wanted));
    return new Storage.Volts(format, scale, inverted ? 0 - offset : offset, inverted);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
