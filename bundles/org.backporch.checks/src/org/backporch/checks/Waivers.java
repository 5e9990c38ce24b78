package org.backporch.checks;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.SystemBlock;
import org.backporch.model.Waiver;
import org.eclipse.xtext.EcoreUtil2;

/** Turns waived findings into notes, and reports the system's waivers that cover nothing. */
final class Waivers {
  private Waivers() {}

  /**
   * A waiver cannot make a circuit out of broken wiring, so then it has no effect. One for an
   * expected code waits for a signal.
   */
  static List<Finding> apply(
      SystemBlock system, List<Problem> problems, boolean wellFormed, Set<String> expected) {
    Set<Finding> findings = new LinkedHashSet<>();
    Set<Waiver> unused =
        new LinkedHashSet<>(
            wellFormed ? EcoreUtil2.getAllContentsOfType(system, Waiver.class) : List.of());
    for (Problem problem : problems) {
      Optional<Waiver> waiver =
          problem.origin().waiver(problem.finding().code()).filter(any -> wellFormed);
      waiver.ifPresent(unused::remove);
      findings.add(wellFormed ? applied(system, problem) : problem.finding());
    }
    unused.removeIf(waiver -> expected.contains(waiver.getCode()));
    unused.forEach(
        waiver ->
            findings.add(
                Finding.of(
                    Code.UNUSED_WAIVER,
                    Place.of(waiver),
                    "there is no '" + waiver.getCode() + "' finding to waive")));
    return List.copyOf(findings);
  }

  /** As the system's author sees it. */
  static Finding applied(SystemBlock system, Problem problem) {
    Finding finding = problem.seenFrom(system.eResource());
    return problem
        .origin()
        .waiver(finding.code())
        .map(given -> finding.waived(given.getReason()))
        .orElse(finding);
  }
}
