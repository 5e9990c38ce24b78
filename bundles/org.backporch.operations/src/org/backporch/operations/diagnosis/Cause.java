package org.backporch.operations.diagnosis;

import java.util.List;
import java.util.Optional;
import org.backporch.generator.conform.Detail;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.finding.Severity;
import org.backporch.operations.signal.Profile;
import org.backporch.operations.signal.SignalFinding;

/**
 * One thing that is wrong, and the departures that it explains.
 *
 * @param own the departure that it is, unless it was inferred from several
 * @param excess how far it goes towards what a set takes; above 1, the set is upset
 * @param ofFile whether the capture may as well be at fault as the source. These have been allowed
 *     for
 */
public record Cause(
    Optional<SignalCode> code,
    String message,
    Optional<Detail> own,
    double excess,
    boolean ofFile,
    List<Detail> consequences) {
  /** A fault on fewer lines than this share does not upset a set for long. */
  private static final double LASTING = 0.25;

  /** The deviation is what matters to a set, which need not be that from the standard. */
  static Cause of(Gauged gauged, double deviation, List<Gauged> consequences) {
    double excess =
        gauged.code().map(code -> excessOf(code, deviation)).orElse(Double.POSITIVE_INFINITY);
    boolean brief =
        gauged.share() < LASTING
            && gauged.code().isPresent()
            && !gauged.is(SignalCode.SUBCARRIER_CONTINUITY);
    return new Cause(
        gauged.code(),
        Wording.of(gauged),
        Optional.of(gauged.detail()),
        brief ? Math.min(1, excess) * gauged.share() : excess,
        false,
        details(consequences));
  }

  static Cause inferred(
      SignalCode code, String message, double deviation, List<Gauged> consequences) {
    return new Cause(
        Optional.of(code),
        message,
        Optional.empty(),
        excessOf(code, deviation),
        false,
        details(consequences));
  }

  static Cause ofFile(SignalCode code, String message, List<Gauged> consequences) {
    return new Cause(
        Optional.of(code),
        message,
        Optional.empty(),
        excessOf(code, 1),
        true,
        details(consequences));
  }

  static List<Detail> details(List<Gauged> all) {
    return all.stream().map(Gauged::detail).toList();
  }

  /** What has no limit on a set ranks as if it were halfway to one. */
  private static double excessOf(SignalCode code, double deviation) {
    return code.setTakes() == 0
        ? Double.POSITIVE_INFINITY
        : Double.isInfinite(code.setTakes()) ? 0.5 : Math.abs(deviation) / code.setTakes();
  }

  Effect effect() {
    return code.map(SignalCode::effect).orElse(Effect.PICTURE);
  }

  boolean upsetsASet() {
    return excess > 1;
  }

  /** Whether hues go past the limit, but on too few lines to make an error. */
  boolean upsetsHuesBriefly() {
    return effect() == Effect.HUE
        && own.map(Gauged::of)
            .filter(
                gauged ->
                    gauged.share() < LASTING
                        && excessOf(code.orElseThrow(), gauged.deviation()) > 1)
            .isPresent();
  }

  /** Its own departure, or else those that it was inferred from. */
  public List<Detail> evidence() {
    return own.map(List::of).orElse(consequences);
  }

  boolean is(SignalCode wanted) {
    return code.equals(Optional.of(wanted));
  }

  boolean isWaived() {
    return !evidence().isEmpty() && evidence().stream().map(Gauged::of).allMatch(Gauged::isWaived);
  }

  Severity severity(Profile profile) {
    if (isWaived()) {
      return Severity.INFO;
    } else if (profile == Profile.BROADCAST) {
      return (is(SignalCode.SHORT_RECORD) || is(SignalCode.UNDERSAMPLED)) && consequences.isEmpty()
          ? Severity.WARNING
          : Severity.ERROR;
    }
    return upsetsASet()
        ? Severity.ERROR
        : effect() == Effect.NONE ? Severity.INFO : Severity.WARNING;
  }

  /** Past our limit for a set, the message says what the set does. */
  public SignalFinding finding(Profile profile) {
    Severity severity = severity(profile);
    String outcome =
        code.filter(
                known ->
                    profile == Profile.TELEVISION
                        && !ofFile
                        && upsetsASet()
                        && known.setTakes() > 0)
            .map(known -> ". Beyond " + known.setLimit() + " (our limit), " + known.effect())
            .orElse("");
    Optional<Measurement.Spot> spot =
        evidence().stream().findFirst().flatMap(detail -> detail.measurement().spot());
    return new SignalFinding(
        code.map(SignalCode::toString)
            .orElseGet(() -> own.orElseThrow().measurement().expected().code()),
        severity,
        message + outcome,
        spot,
        consequences.stream()
            .map(
                detail ->
                    new SignalFinding(
                        detail.measurement().expected().code(),
                        severity,
                        Wording.of(Gauged.of(detail)),
                        detail.measurement().spot(),
                        List.of()))
            .toList());
  }
}
