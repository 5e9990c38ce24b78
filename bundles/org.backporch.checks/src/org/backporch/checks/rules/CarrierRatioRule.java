package org.backporch.checks.rules;

import java.util.Collections;
import java.util.List;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Swing;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/**
 * The FM carrier is one whole multiple of the chroma carrier over the whole swing (ES 434623, claim
 * 1).
 */
final class CarrierRatioRule implements Rule {
  private static final Quantity LEAST = Quantity.of(2);

  @Override
  public List<Problem> check(Subject subject) {
    CarrierPair carriers = subject.carriers();
    Swing luma = carriers.luma().frequency();
    Swing chroma = carriers.chroma().frequency();
    if (chroma.least() <= 0) {
      throw new NotAnalysable("the chroma carrier passes through zero");
    }
    Swing ratio = new Swing(luma.start().over(chroma.start()), luma.end().over(chroma.end()));
    Quantity nearest =
        Collections.max(List.of(LEAST, ratio.middle().plus(Quantity.ONE.over(LEAST)).floor()));
    if (ratio.equals(Swing.steady(nearest))) {
      return List.of();
    }
    String found =
        ratio.isSteady()
            ? "is " + Subject.text(ratio.start())
            : "goes from " + Subject.text(ratio.start()) + " to " + Subject.text(ratio.end());
    return List.of(
        subject
            .problem(
                Code.CARRIER_RATIO,
                "the ratio of the FM carrier ("
                    + luma
                    + ") to the chroma carrier ("
                    + chroma
                    + ") "
                    + found
                    + "; it must be one whole number, 2 or more, over the whole swing. The nearest"
                    + " is "
                    + nearest)
            .withValues(ratio.start().equals(nearest) ? ratio.end() : ratio.start(), nearest));
  }
}
