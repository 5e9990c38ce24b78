package org.backporch.operations.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.generator.conform.Detail;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Finding;
import org.backporch.operations.signal.Profile;
import org.backporch.operations.signal.SignalFinding;
import org.backporch.operations.survey.Recording;
import org.backporch.operations.survey.Survey;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.io.FileSettings;

/**
 * The causes of a signal's departures, worst first.
 *
 * @param unmeasured the codes that the signal gave no occasion to judge
 */
public record Diagnosis(List<Cause> causes, Profile profile, List<SignalCode> unmeasured) {
  /** From measurements alone. */
  public static Diagnosis of(List<Detail> details, Profile profile) {
    return of(new Departures(details), profile);
  }

  /** Of a file that was put right, by its survey, before it was measured. */
  public static Diagnosis ofCorrected(
      List<Detail> details, Recording recording, Survey survey, Profile profile) {
    Departures departures = new Departures(details);
    new FileCauses(departures, recording, survey).allowedFor();
    Diagnosis whole = of(departures, profile);
    return new Diagnosis(
        whole.causes.stream()
            .filter(cause -> profile == Profile.BROADCAST || !cause.isWaived())
            .toList(),
        profile,
        whole.unmeasured);
  }

  /** Of a file that was measured as it stands. */
  public static Diagnosis ofUncorrected(
      List<Detail> details, Recording recording, Survey survey, Profile profile) {
    Departures departures = new Departures(details);
    FileSettings given = recording.binding().settings();
    new FileCauses(departures, recording, survey)
        .asItStands(given.has(FileOption.SCALE) || given.has(FileOption.OFFSET));
    return of(departures, profile);
  }

  /** Of a file in which the survey found no lines. */
  public static Diagnosis ofNoVideo(int samples, Profile profile) {
    String message =
        "no line syncs were found in its first "
            + samples
            + " samples, either way up. It takes four lines, of at least 150 samples each; check"
            + " the file's format and column";
    return new Diagnosis(
        List.of(Cause.inferred(SignalCode.NO_SYNC, message, 1, List.of())), profile, List.of());
  }

  private static Diagnosis of(Departures departures, Profile profile) {
    TimingCauses timing = new TimingCauses(departures);
    LevelCauses levels = new LevelCauses(departures);
    timing.lock();
    timing.speed();
    levels.carriers();
    timing.dropouts();
    timing.inBlanking();
    timing.pulses();
    levels.weakSync();
    levels.gains();
    levels.hues();
    while (!departures.stillOpen().isEmpty()) {
      Gauged next = departures.stillOpen().get(0);
      departures.blame(next.code().flatMap(departures::open).orElse(next), other -> false);
    }
    // What has been allowed for comes after the faults of the signal itself.
    return new Diagnosis(
        departures.causes().stream()
            .sorted(
                Comparator.comparing((Cause cause) -> cause.severity(profile))
                    .thenComparing(cause -> cause.severity(Profile.TELEVISION))
                    .thenComparing(cause -> cause.ofFile() && cause.consequences().isEmpty())
                    .thenComparing(cause -> cause.upsetsASet() ? cause.effect() : Effect.NONE)
                    .thenComparing(Comparator.comparingDouble(Cause::excess).reversed()))
            .toList(),
        profile,
        departures.unmeasured());
  }

  public List<SignalFinding> findings() {
    return causes.stream().map(cause -> cause.finding(profile)).toList();
  }

  /** A departure as a finding of its model, in our words and with its cause's severity. */
  public Optional<Finding> reworded(Measurement measurement) {
    return measurement
        .finding()
        .map(
            finding ->
                causes.stream()
                    .flatMap(
                        cause ->
                            Stream.concat(cause.own().stream(), cause.consequences().stream())
                                .filter(
                                    detail ->
                                        detail.measurement().expected() == measurement.expected())
                                .map(
                                    detail ->
                                        finding.isError()
                                            ? finding
                                                .withMessage(Wording.of(Gauged.of(detail)))
                                                .withSeverity(cause.severity(profile))
                                            : finding))
                    .findFirst()
                    .orElse(finding));
  }

  public String verdict(Survey survey) {
    return new Verdict(this, survey).toString();
  }
}
