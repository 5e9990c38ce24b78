package org.backporch.operations;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;

/**
 * Whether a system's switch logic recovers.
 *
 * @param limits what the proofs take for granted, in sentences
 * @param misled whether one of the system's assumptions is false
 */
public record ProveResult(List<Proof> proofs, List<String> limits, boolean misled) {
  /**
   * One {@code require recovers(...)}.
   *
   * @param finding where it is refuted or undecided
   * @param summary what holds, or else the finding's message
   * @param trace of a run that does not recover, and last what the simulator made of it
   */
  public record Proof(
      Place place,
      Evidence evidence,
      Optional<Finding> finding,
      String summary,
      List<String> trace) {}

  public boolean passed() {
    return !misled && proofs.stream().allMatch(proof -> proof.finding.isEmpty());
  }
}
