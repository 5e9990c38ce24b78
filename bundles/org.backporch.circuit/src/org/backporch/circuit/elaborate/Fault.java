package org.backporch.circuit.elaborate;

import java.util.Optional;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;

/** Abandons one declaration or statement. Elaboration goes on with the next. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Problem problem;

  private Fault(Problem problem) {
    super(null, null, false, false);
    this.problem = problem;
  }

  static Fault of(Code code, Origin origin, String message) {
    return new Fault(Problem.of(code, origin, message));
  }

  static Fault of(Problem problem) {
    return new Fault(problem);
  }

  /** For the readers of something that has already failed, so that one mistake is told once. */
  static Fault alreadyReported() {
    return new Fault(null);
  }

  Optional<Problem> problem() {
    return Optional.ofNullable(problem);
  }
}
