package org.backporch.checks.rules;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.checks.analysis.Spectra;
import org.backporch.checks.analysis.Swing;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** A wave stays at one frequency over the whole swing, as the player's subcarrier must. */
final class SteadyCarrierRule implements Rule {
  @Override
  public List<Problem> check(Subject subject) {
    Swing found = new Spectra(subject.graph()).pitchOf(subject.node("wave"));
    Quantity wanted = subject.constant("wanted");
    if (found.equals(Swing.steady(wanted))) {
      return List.of();
    }
    Quantity furthest =
        Stream.of(found.start(), found.end())
            .map(end -> end.as(Dimension.FREQUENCY))
            .max(Comparator.comparing(end -> end.minus(wanted).abs()))
            .orElseThrow();
    return List.of(
        subject
            .problem(
                Code.DIVIDER_MISMATCH,
                "the subcarrier comes back at "
                    + found
                    + " and not at "
                    + wanted
                    + "; the player must divide as the recorder does")
            .withValues(furthest, wanted));
  }
}
