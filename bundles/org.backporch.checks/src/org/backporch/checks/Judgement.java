package org.backporch.checks;

import java.util.List;
import org.backporch.circuit.Problem;

/** What one invariant came to. An invariant on whole numbers or on wiring has no margins. */
public record Judgement(List<Problem> problems, List<Margin> margins, Evidence evidence) {
  /** An error refutes the invariant, whatever the method would have shown without it. */
  public Judgement {
    if (evidence.level() != Evidence.Level.UNDECIDED && hasError(problems)) {
      evidence = new Evidence(Evidence.Level.REFUTED, evidence.covers(), evidence.assumes());
    }
  }

  /** With no word of how it was found, which counts as no proof. */
  public Judgement(List<Problem> problems, List<Margin> margins) {
    this(problems, margins, Evidence.tested("method not stated"));
  }

  /** For an invariant that could not be judged. The problems say why. */
  public static Judgement undecided(List<Problem> problems) {
    return new Judgement(problems, List.of(), Evidence.undecided("no analysis can follow it"));
  }

  private static boolean hasError(List<Problem> problems) {
    return problems.stream().anyMatch(problem -> problem.finding().isError());
  }
}
