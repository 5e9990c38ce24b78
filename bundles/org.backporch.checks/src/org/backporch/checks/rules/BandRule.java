package org.backporch.checks.rules;

import java.util.List;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** The chroma band lies between zero and the lowest first-order luminance sideband. */
final class BandRule implements Rule {
  /** In hertz: bands that just touch must not fail by rounding. */
  private static final double SLACK = 1e-3;

  @Override
  public List<Problem> check(Subject subject) {
    CarrierPair bands = subject.carriers();
    if (!Double.isFinite(bands.lumaLow() + bands.chromaLow())) {
      throw new NotAnalysable("no filter limits the bandwidth of the luminance or of the chroma");
    }
    subject.note(
        Margin.atLeast("the bottom of the chroma band", hertz(bands.chromaLow()), hertz(0)));
    subject.note(
        Margin.atMost(
            "the top of the chroma band", hertz(bands.chromaHigh()), hertz(bands.lumaLow())));
    boolean belowZero = bands.chromaLow() < -SLACK;
    if (!belowZero && bands.chromaHigh() <= bands.lumaLow() + SLACK) {
      return List.of();
    }
    return List.of(
        subject
            .problem(
                Code.BAND_OVERLAP,
                "the chroma band runs from "
                    + Subject.text(hertz(bands.chromaLow()))
                    + " to "
                    + Subject.text(hertz(bands.chromaHigh()))
                    + ", but must lie between 0 and the lowest luminance sideband at "
                    + Subject.text(hertz(bands.lumaLow())))
            .withValues(
                hertz(belowZero ? bands.chromaLow() : bands.chromaHigh()),
                hertz(belowZero ? 0 : bands.lumaLow())));
  }

  private static Quantity hertz(double value) {
    return Quantity.near(Math.rint(value), Dimension.FREQUENCY);
  }
}
