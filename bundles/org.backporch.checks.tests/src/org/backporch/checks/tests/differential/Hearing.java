package org.backporch.checks.tests.differential;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Evidence;
import org.backporch.checks.Standing;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.generator.monitor.SimulatedCheck;
import org.backporch.testing.Models;

/**
 * One design, with what {@code check} and a long monitored simulation each say of it.
 *
 * @param meantRight whether its generator wrote it to keep the rule
 */
record Hearing(
    Headline headline,
    int number,
    String text,
    boolean meantRight,
    Evidence evidence,
    String findings,
    SimulatedCheck.Result simulated) {

  /** For 64 fields of a line lock, and 40 of a shutter. */
  private static final int THOROUGHNESS = 8;

  /** For 160 fields, since two counters may first meet in field 146. */
  private static final int CONTROL_THOROUGHNESS = 20;

  private static final long WORK = 4 * SimulatedCheck.USUAL_WORK;

  /** Each rule has right and wrong designs in turn. */
  static Hearing of(long seed, int number) {
    Headline headline = Headline.of(number);
    boolean right = number / Headline.values().length % 2 == 0;
    SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
    String text = headline.design(new Draft(random, right));
    CheckedModel checked = Models.check(text);
    String findings =
        checked.findings().stream().map(Object::toString).collect(Collectors.joining("\n"));
    Verdict verdict =
        checked.systems().values().stream()
            .filter(system -> system.circuit().isPresent())
            .findFirst()
            .orElseThrow(() -> new AssertionError(findings + "\nin\n" + text));
    Evidence evidence =
        verdict.standings().stream()
            .filter(standing -> standing.name().equals(headline.rule()))
            .map(Standing::evidence)
            .reduce(Evidence::and)
            .orElseThrow();
    return new Hearing(headline, number, text, right, evidence, findings, judge(headline, verdict));
  }

  private static SimulatedCheck.Result judge(Headline headline, Verdict verdict) {
    Circuit circuit = verdict.circuit().orElseThrow();
    int thoroughness = headline == Headline.CONTROL ? CONTROL_THOROUGHNESS : THOROUGHNESS;
    return circuit.claims().stream()
        .filter(claim -> claim.rule().equals(headline.rule()))
        .map(claim -> SimulatedCheck.of(circuit, claim, List.of(), WORK, thoroughness))
        .max(Comparator.comparing(SimulatedCheck.Result::verdict))
        .orElseThrow();
  }

  boolean isRight() {
    return simulated.verdict() == SimulatedCheck.Verdict.HELD;
  }

  boolean isWrong() {
    return simulated.verdict() == SimulatedCheck.Verdict.BROKEN;
  }

  boolean is(Evidence.Level level) {
    return evidence.level() == level;
  }

  /** What must never happen. */
  Optional<String> contradiction() {
    if (isWrong() && evidence.isProof()) {
      return Optional.of("proved-but-broken");
    } else if (!isWrong() && is(Evidence.Level.REFUTED)) {
      return Optional.of("refuted-but-not-broken");
    }
    return Optional.of("not-as-meant").filter(any -> meantRight ? !isRight() : !isWrong());
  }

  /** That, or else a design that {@code check} leaves open. */
  Optional<String> disagreement() {
    return contradiction()
        .or(
            () ->
                Optional.of(isRight() ? "not-proved" : "not-refuted")
                    .filter(any -> !evidence.isProof() && !is(Evidence.Level.REFUTED)));
  }

  /** The design, under comments that give both opinions. */
  String report() {
    String opinions =
        String.join(
            "\n",
            "Meant to be " + (meantRight ? "right" : "wrong"),
            "check: " + evidence,
            findings,
            "monitor: " + simulated.verdict() + ": " + simulated.text(),
            simulated.problems().stream()
                .map(problem -> problem.finding().message())
                .collect(Collectors.joining("\n")));
    return opinions
            .lines()
            .filter(line -> !line.isEmpty())
            .map(line -> "// " + line + "\n")
            .collect(Collectors.joining())
        + text;
  }
}
