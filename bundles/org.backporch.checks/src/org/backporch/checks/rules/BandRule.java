package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** The chroma band lies between zero and the lowest first-order luminance sideband. */
final class BandRule implements Rule {
  /** Bands that just touch must not fail by rounding. */
  private static final Quantity SLACK = CarrierWords.hertz(1e-3);

  @Override
  public Judgement judge(Subject subject) {
    CarrierPair bands = subject.carriers();
    Quantity bottom = edge(bands.chromaBand().low());
    Quantity top = edge(bands.chromaBand().high());
    Quantity luma = edge(bands.lumaBand().low());
    Quantity zero = CarrierWords.hertz(0);
    subject.note(Margin.atLeast("the bottom of the chroma band", bottom, zero));
    subject.note(Margin.atMost("the top of the chroma band", top, luma));
    Evidence evidence = CarrierWords.evidence(bands, "band edges from the swing and the filters");
    boolean belowZero = bottom.plus(SLACK).signum() < 0;
    if (!belowZero && top.compareTo(luma.plus(SLACK)) <= 0) {
      return subject.judgement(evidence, List.of());
    }
    return subject.judgement(
        evidence,
        List.of(
            subject
                .problem(
                    Code.BAND_OVERLAP,
                    "the chroma band runs from "
                        + Subject.text(bottom)
                        + " to "
                        + Subject.text(top)
                        + ", but must lie between 0 and the lowest luminance sideband at "
                        + Subject.text(luma))
                .withValues(belowZero ? bottom : top, belowZero ? zero : luma)));
  }

  private static Quantity edge(Optional<Quantity> hertz) {
    return hertz
        .orElseThrow(
            () ->
                new NotAnalysable(
                    "no filter limits the bandwidth of the luminance or of the chroma"))
        .as(Dimension.FREQUENCY);
  }
}
