package org.backporch.cli.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.backporch.testing.Bars;
import org.backporch.testing.synthesis.Fault;
import org.backporch.testing.synthesis.Pattern;
import org.backporch.testing.synthesis.Recipe;
import org.backporch.testing.synthesis.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code inspect} on signals that are drawn at random from a synthesiser which shares nothing with
 * the library. {@code -Dbackporch.signals} and {@code -Dbackporch.seed} make it a long run.
 */
class InspectDrawnTest {
  private static final int SIGNALS = Integer.getInteger("backporch.signals", 10);
  private static final long SEED = Long.getLong("backporch.seed", 1);
  private static final double MOST_CODES = 12;

  @TempDir private Path folder;

  /** A judgement of one signal: what was wrong, or nothing. */
  private interface Trial {
    Optional<String> run(Recipe recipe, Path own) throws IOException;
  }

  @Test
  void correctSignalsAreIdentifiedAndDecoded() {
    assertShare(
        0.99,
        Recipe::drawn,
        (recipe, own) -> {
          Inspection found = Inspection.of(own, recipe.writeIn(own));
          List<Object> wanted =
              List.of(
                  recipe.variant().system().label(),
                  recipe.variant().label(),
                  recipe.scan().linesPerField(),
                  recipe.storage().inverted());
          if (!found.signal().has("linesPerField")
              || !wanted.equals(
                  List.of(
                      found.text("system"),
                      found.text("variant"),
                      found.signal().get("linesPerField").getAsDouble(),
                      found.signal().get("inverted").getAsBoolean()))
              || Math.abs(found.signal().get("sampleRate").getAsDouble() / recipe.rate() - 1)
                  > 20e-6
              || found.text("card").isEmpty()) {
            return Optional.of("taken for " + found.signal());
          }
          if (!Set.of("inverted", "signal-level").containsAll(found.codes("error"))) {
            return Optional.of("failed for " + found.messages());
          }
          if (!Set.of("inverted", "signal-level").containsAll(found.codes("warning"))) {
            System.out.println("warned of " + recipe + ": " + found.messages());
          }
          double worst = Bars.worstMean(found.frame(), recipe.bars(), 0.2, 0.55);
          // SECAM's limiter clips 100 % bars as they are sent, so no decoder gives them back.
          boolean clipped =
              recipe.variant() == Variant.SECAM && recipe.card().pattern() == Pattern.BARS_100;
          return Optional.of("a bar is " + Math.round(worst) + " codes off")
              .filter(any -> worst > MOST_CODES && !clipped);
        });
  }

  @Test
  void theFirstFindingNamesTheFault() {
    assertShare(
        0.95,
        Recipe::drawnWithFault,
        (recipe, own) -> {
          Fault fault = recipe.fault().orElseThrow();
          Path file = recipe.writeIn(own);
          Inspection found =
              fault.needsTrueRate()
                  ? Inspection.of(
                      own, file, "--rate", String.format(Locale.ROOT, "%.3fHz", recipe.rate()))
                  : Inspection.of(own, file);
          // Polarity and level are drawn too, and are rightly reported.
          Optional<String> first =
              found.codes().stream()
                  .filter(code -> !(code.equals("inverted") && recipe.storage().inverted()))
                  .findFirst();
          return Optional.of("found " + found.messages() + " in " + found.signal())
              .filter(any -> !first.equals(Optional.of(codeOf(fault))));
        });
  }

  private static String codeOf(Fault fault) {
    return switch (fault) {
      case SYNC_WIDTH -> "line-sync-width";
      case V_INVERTED -> "red-difference-sign";
      case U_INVERTED -> "blue-difference-sign";
      case HUE_ROTATED -> "hue-error";
      case CHROMA_GAIN -> "chroma-amplitude";
      case NO_BURST_SWING -> "burst-alternation";
      case PHASE_JUMP -> "subcarrier-continuity";
      case WOBBLE -> "time-base";
      case SECAM_SHIFTED -> "secam-carriers";
      case SECAM_NO_BELL -> "bell";
      case SECAM_NO_IDENTIFICATION -> "identification-missing";
      default -> fault.name().toLowerCase(Locale.ROOT).replace('_', '-');
    };
  }

  private void assertShare(double share, LongFunction<Recipe> draw, Trial trial) {
    List<String> misses =
        new Random(SEED)
            .longs(SIGNALS).boxed().toList().parallelStream()
                .flatMap(
                    seed -> {
                      Recipe recipe = draw.apply(seed);
                      try {
                        Path own = Files.createTempDirectory(folder, "signal");
                        Optional<String> miss =
                            trial
                                .run(recipe, own)
                                .map(what -> "seed " + seed + ", " + recipe + ": " + what);
                        try (Stream<Path> files = Files.list(own)) {
                          for (Path file : files.toList()) {
                            Files.delete(file);
                          }
                        }
                        return miss.stream();
                      } catch (IOException failure) {
                        throw new java.io.UncheckedIOException(failure);
                      }
                    })
                .toList();
    misses.forEach(System.out::println);
    System.out.println((SIGNALS - misses.size()) + " of " + SIGNALS + " right, with seed " + SEED);
    assertTrue(SIGNALS - misses.size() >= share * SIGNALS, () -> misses.size() + " missed");
  }
}
