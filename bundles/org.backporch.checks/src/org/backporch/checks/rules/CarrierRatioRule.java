package org.backporch.checks.rules;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.CarrierRatio;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Tracking;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * The FM carrier is one whole multiple of the chroma carrier at every instant, over the whole swing
 * (ES 434623, claim 1).
 */
final class CarrierRatioRule implements Rule {
  private static final String MUST = "; it must be one whole number, 2 or more, ";

  @Override
  public Judgement judge(Subject subject) {
    CarrierRatio carriers =
        new CarrierRatio(
            Variation.withNoise(subject), subject.node("luma"), subject.node("chroma"));
    try {
      return locked(subject, carriers.lock());
    } catch (NotAnalysable unproved) {
      if (Variation.hasTolerances(subject)) {
        return subject.judgement(
            Evidence.tested("not over all of these tolerances at once"), List.of());
      }
      CarrierRatio held = carriers.withInputsHeld();
      return atHeldLevels(subject, held.samples())
          .map(problem -> subject.judgement(Evidence.refuted("at a held level"), List.of(problem)))
          .or(() -> whileMoving(subject, held))
          .orElseThrow(() -> unproved);
    }
  }

  private static Judgement locked(Subject subject, CarrierRatio.Lock lock) {
    if (lock.skew() > 0) {
      subject.note(
          Margin.atMost(
              "the skew between the carriers",
              CarrierWords.seconds(lock.skew()),
              CarrierWords.seconds(Tracking.MOST_SKEW)));
    }
    return subject.judgement(
        Evidence.proved(
            "a ratio of "
                + lock.ratio()
                + " at every instant"
                + (lock.skew() > 0
                    ? ", with " + Subject.text(CarrierWords.seconds(lock.skew())) + " of skew"
                    : "")
                + "; strengths at every held level"),
        List.of());
  }

  private static Optional<Problem> atHeldLevels(
      Subject subject, List<CarrierRatio.Sample> samples) {
    double mean =
        samples.stream()
            .limit(2)
            .mapToDouble(sample -> sample.ratio().toDouble())
            .average()
            .orElse(0);
    int nearest = CarrierRatio.nearest(mean);
    return samples.stream()
        .filter(sample -> !sample.mayBe(nearest))
        .findFirst()
        .map(
            wrong -> {
              CarrierRatio.Sample other =
                  samples.stream()
                      .filter(sample -> !sample.ratio().equals(wrong.ratio()))
                      .findFirst()
                      .orElse(wrong);
              return subject
                  .problem(
                      Code.CARRIER_RATIO,
                      "the ratio of the FM carrier to the chroma carrier is "
                          + describe(wrong)
                          + (other.ratio().equals(wrong.ratio()) ? "" : " and " + describe(other))
                          + MUST
                          + "over the whole swing. The nearest is "
                          + nearest)
                  .withValues(wrong.ratio(), Quantity.of(nearest));
            });
  }

  private static String describe(CarrierRatio.Sample sample) {
    return sample.ratio().toString(6)
        + " ("
        + Subject.text(CarrierWords.hertz(sample.luma().high()))
        + " to "
        + Subject.text(CarrierWords.hertz(sample.chroma().high()))
        + ")";
  }

  private static Optional<Judgement> whileMoving(Subject subject, CarrierRatio carriers) {
    try {
      return carriers
          .breach(Variation.moves(subject))
          .map(breach -> parted(subject, breach, carriers.ratio()))
          .map(
              problem ->
                  subject.judgement(Evidence.refuted("while the signal moves"), List.of(problem)));
    } catch (NotAnalysable noSureCarrier) {
      return Optional.empty();
    }
  }

  private static Problem parted(Subject subject, Tracking.Breach breach, int ratio) {
    Quantity found = Quantity.near(ratio * breach.first() / breach.second(), Dimension.NUMBER);
    return subject
        .problem(
            Code.CARRIER_RATIO,
            "the ratio of the FM carrier to the chroma carrier is "
                + ratio
                + " on average, but they do not follow the signal at "
                + breach.cause().origin().place()
                + " alike: it reaches "
                + Subject.text(found)
                + ", and stays wrong for at least "
                + Subject.text(CarrierWords.seconds(breach.seconds()))
                + MUST
                + "with at most "
                + CarrierWords.seconds(Tracking.MOST_SKEW)
                + " between the carriers")
        .withValues(found, Quantity.of(ratio));
  }
}
