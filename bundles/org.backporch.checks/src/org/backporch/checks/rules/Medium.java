package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.extension.Use;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;

/** A recording medium that the mixing rule is stated for. Plots show its carriers' bands. */
public final class Medium {
  static final String RULE = "harmlessProducts";

  private final Circuit circuit;
  private final Claim claim;

  private Medium(Circuit circuit, Claim claim) {
    this.circuit = circuit;
    this.claim = claim;
  }

  public static List<Medium> in(Circuit circuit) {
    return circuit.claims().stream()
        .filter(claim -> claim.rule().equals(RULE))
        .map(claim -> new Medium(circuit, claim))
        .toList();
  }

  /** The node that goes onto it. */
  public int input() {
    return claim.argument("recorded");
  }

  /** The node that comes off it. */
  public int output() {
    return claim.argument("played");
  }

  /** Empty where they cannot be followed, which the rule reports. */
  public Optional<CarrierPair> carriers() {
    try {
      return Optional.of(Subject.of(new Use(circuit, claim)).carriers());
    } catch (NotAnalysable toldByTheRule) {
      return Optional.empty();
    }
  }
}
