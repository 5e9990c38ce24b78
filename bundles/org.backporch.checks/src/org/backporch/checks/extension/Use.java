package org.backporch.checks.extension;

import java.util.Optional;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Wariness;

/** One use of a rule or a measure in a system: its arguments, and the circuit that they lie in. */
public final class Use {
  private final Circuit circuit;
  private final Claim claim;
  private Abstraction assumed;
  private boolean shown;

  public Use(Circuit circuit, Claim claim) {
    this.circuit = circuit;
    this.claim = claim;
  }

  /** As it is wired. */
  public Circuit circuit() {
    showWiring();
    return circuit;
  }

  public Claim claim() {
    return claim;
  }

  /** The wiring with each {@code assume} in force. Those that the arguments reach are listed. */
  public Graph graph() {
    showWiring();
    return assumed().graph();
  }

  /** The node in {@link #graph} that is given for a parameter. */
  public Node node(String parameter) {
    showWiring();
    if (!claim.arguments().containsKey(parameter)) {
      throw cannotFollow("it must be declared with a parameter '" + parameter + "'");
    }
    return assumed().node(claim.argument(parameter));
  }

  /**
   * Decide by its arithmetic and comparisons, which let a proof cover the tolerances. Any other
   * look at its value, such as {@code toDouble} or its text, leaves them undecided.
   */
  public Quantity constant(String parameter) {
    return Wariness.trusting(() -> Constants.valueOf(graph(), node(parameter)))
        .orElseThrow(() -> cannotFollow("'" + parameter + "' must be a constant"));
  }

  /** A finding at this use. A code is in lower case, with hyphens, so that a model can waive it. */
  public Problem problem(String code, Severity severity, String message) {
    Finding finding =
        new Finding(
            code, severity, message, claim.origin().place(), Optional.empty(), Optional.empty());
    return new Problem(finding, claim.origin());
  }

  /** To be thrown. It leaves the use undecided, with the finding {@code not-analysable}. */
  public RuntimeException cannotFollow(String why) {
    return new NotAnalysable(why);
  }

  private void showWiring() {
    if (Wariness.isWary() && !shown) {
      shown = true;
      SameWiring.require(circuit.graph(), claim.arguments().values());
    }
  }

  private Abstraction assumed() {
    if (assumed == null) {
      assumed = Wariness.trusting(() -> Abstraction.of(circuit));
    }
    return assumed;
  }
}
