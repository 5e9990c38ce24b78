package org.backporch.checks.tests.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.backporch.checks.Evidence.Level;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;

/**
 * Checks random designs, right and wrong, and lets long monitored simulations judge the verdicts.
 * The system properties {@code differential.seed} and {@code differential.designs} choose them, and
 * {@code differential.rule} keeps those of one rule.
 */
class DifferentialTest {
  private static final long SEED = Long.getLong("differential.seed", 1);
  private static final int DESIGNS = Integer.getInteger("differential.designs", 60);
  private static final String RULE = System.getProperty("differential.rule", "");
  private static final double DECIDED = 0.9;
  private static final String ROW = "%-15s %6s %7s %7s %6s %8s %13s %15s%n";

  @Test
  void analysesAgreeWithMonitors() throws IOException {
    // The first check registers the language, which is no job for two threads.
    Models.check("");
    List<Hearing> all =
        IntStream.range(0, DESIGNS)
            .filter(number -> Headline.of(number).rule().contains(RULE))
            .parallel()
            .mapToObj(number -> Hearing.of(SEED, number))
            .toList();
    Path folder = Models.ROOT.resolve("target/differential/seed-" + SEED);
    save(all, folder);
    print(all);
    assertEquals(
        List.of(),
        all.stream()
            .filter(hearing -> hearing.contradiction().isPresent())
            .map(DifferentialTest::fileName)
            .toList(),
        "see " + folder);
    requireShare(all, Hearing::isRight, Level.PROVED, folder);
    requireShare(all, Hearing::isWrong, Level.REFUTED, folder);
  }

  private static void requireShare(
      List<Hearing> all, Predicate<Hearing> kind, Level level, Path folder) {
    long decided = count(all, kind.and(hearing -> hearing.is(level)));
    assertTrue(
        decided >= DECIDED * count(all, kind),
        "only " + decided + " of " + count(all, kind) + " are " + level + "; see " + folder);
  }

  private static long count(List<Hearing> hearings, Predicate<Hearing> kind) {
    return hearings.stream().filter(kind).count();
  }

  private static String fileName(Hearing hearing) {
    return "%s-%s-%d.porch"
        .formatted(
            hearing.headline().name().toLowerCase(Locale.ROOT),
            hearing.disagreement().orElseThrow(),
            hearing.number());
  }

  private static void save(List<Hearing> all, Path folder) throws IOException {
    Files.createDirectories(folder);
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, "*.porch")) {
      for (Path file : earlier) {
        Files.delete(file);
      }
    }
    for (Hearing hearing : all) {
      if (hearing.disagreement().isPresent()) {
        Files.writeString(folder.resolve(fileName(hearing)), hearing.report());
      }
    }
  }

  private static void print(List<Hearing> all) {
    System.out.printf(
        ROW,
        "seed " + SEED,
        "right",
        "proved",
        "tested",
        "wrong",
        "refuted",
        "by a monitor",
        "contradictions");
    for (Headline headline : Headline.values()) {
      print(headline.rule(), all.stream().filter(each -> each.headline() == headline).toList());
    }
    print("all", all);
  }

  /** A refutation by check's own monitor is no second opinion, so those are counted apart too. */
  private static void print(String title, List<Hearing> hearings) {
    Predicate<Hearing> refuted = hearing -> hearing.isWrong() && hearing.is(Level.REFUTED);
    System.out.printf(
        ROW,
        title,
        count(hearings, Hearing::isRight),
        count(hearings, hearing -> hearing.isRight() && hearing.is(Level.PROVED)),
        count(hearings, hearing -> hearing.isRight() && hearing.is(Level.TESTED)),
        count(hearings, Hearing::isWrong),
        count(hearings, refuted),
        count(
            hearings,
            refuted.and(hearing -> hearing.evidence().covers().contains("on the simulator"))),
        count(hearings, hearing -> hearing.contradiction().isPresent()));
  }
}
