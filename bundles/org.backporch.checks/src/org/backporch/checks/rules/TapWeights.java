package org.backporch.checks.rules;

import java.util.List;
import java.util.function.BiFunction;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.TapLine;
import org.backporch.checks.analysis.Taps;
import org.backporch.circuit.Problem;
import org.backporch.language.quantity.Quantity;

/** Judges taps by those that weigh enough to shape the response. */
final class TapWeights {
  /** Below this share of the heaviest, a tap is only an echo. */
  private static final Quantity ECHO = Quantity.ONE.over(Quantity.of(100));

  /** From this share up, it certainly counts. */
  private static final Quantity WEIGHTY = Quantity.ONE.over(Quantity.of(10));

  static final Evidence EXACT = Evidence.proved("the exact delay and weight of every tap");

  private TapWeights() {}

  /** The verdict must not hang on the taps in between. */
  static Judgement judge(
      Subject subject, List<String> channels, BiFunction<Subject, List<Taps>, List<Problem>> rule) {
    List<Taps> taps =
        TapLine.of(
            Variation.withNoise(subject),
            subject.node("video"),
            channels.stream().map(subject::node).toList());
    List<Problem> problems = rule.apply(subject, above(taps, WEIGHTY));
    Judgement judgement = subject.judgement(EXACT, problems);
    if (hasError(rule.apply(subject, above(taps, ECHO))) != hasError(problems)) {
      throw new NotAnalysable(
          "the answer depends on taps that weigh less than a tenth of the heaviest");
    }
    return judgement;
  }

  private static List<Taps> above(List<Taps> taps, Quantity share) {
    return taps.stream().map(each -> each.above(share)).toList();
  }

  private static boolean hasError(List<Problem> problems) {
    return problems.stream().anyMatch(problem -> problem.finding().isError());
  }
}
