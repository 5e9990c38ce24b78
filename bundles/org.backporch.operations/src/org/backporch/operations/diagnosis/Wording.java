package org.backporch.operations.diagnosis;

import java.util.Map;
import org.backporch.circuit.Trial;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.quantity.Dimension;

/** Puts one departure into an engineer's words. */
final class Wording {
  private static final double DEGREE = 1 / 360.0;

  private Wording() {}

  static String of(Gauged gauged) {
    return gauged
        .code()
        .map(code -> what(code, gauged) + extent(gauged) + waiver(gauged))
        .orElseGet(() -> gauged.measurement().finding().orElseThrow().message());
  }

  private static String what(SignalCode code, Gauged gauged) {
    return switch (code) {
      case TIME_BASE ->
          "the speed varies by "
              + Digits.share(gauged.worst())
              + " (our limit is "
              + Digits.share(gauged.nominal())
              + ")";
      case COPY_PROTECTION ->
          Math.round(gauged.worst())
              + " lines of field blanking carry false syncs, as copy protection does";
      case SUBCARRIER_CONTINUITY ->
          "the subcarrier's phase jumps by "
              + angle(gauged.worst())
              + limit(code, gauged, Dimension.ANGLE);
      case SUBCARRIER_PHASE ->
          "the subcarrier's phase is "
              + angle(gauged.value())
              + " off at the sync's edge"
              + limit(code, gauged, Dimension.ANGLE);
      case HUE_ERROR ->
          "all hues are turned "
              + angle(gauged.value())
              + (gauged.value() > 0 ? " anticlockwise" : " clockwise")
              + limit(code, gauged, Dimension.ANGLE);
      case HUE_MIRRORED -> "the hues are mirrored about " + mirror(gauged.value());
      case BELL ->
          Math.abs(gauged.value() - 1) < 0.06
              ? "there is no bell filter: the two rest carriers are the same size"
              : "the bell filter is off centre: Dr's rest carrier is "
                  + Digits.exact(gauged.value(), 3)
                  + " times the size of Db's, not "
                  + Digits.exact(gauged.nominal(), 3);
      default -> code.form() == Form.FACT ? code.subject() : compared(code, gauged);
    };
  }

  private static String waiver(Gauged gauged) {
    Trial.Expected expected = gauged.measurement().expected();
    return expected
        .origin()
        .waiver(expected.code())
        .map(waiver -> " (waived: " + waiver.getReason() + ")")
        .orElse("");
  }

  private static String angle(double turns) {
    return Digits.rough(Math.abs(turns), Dimension.ANGLE);
  }

  private static String mirror(double axis) {
    Map<Integer, String> known =
        Map.of(
            123, "the I axis, so Q is inverted",
            33, "the Q axis, so I is inverted",
            45, "45°, so U and V are swapped",
            78, "78°, so I and Q are swapped");
    return known.entrySet().stream()
        .filter(each -> Math.abs(axis / DEGREE - each.getKey()) < 5)
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("the axis at " + angle(axis));
  }

  private static String limit(SignalCode code, Gauged gauged, Dimension dimension) {
    return " ("
        + (code.isStandards(gauged.tolerance()) ? "the standard allows " : "our limit is ")
        + Digits.plain(gauged.tolerance(), gauged.tolerance(), dimension)
        + ")";
  }

  private static String compared(SignalCode code, Gauged gauged) {
    Form form = code.form();
    Dimension dimension = form.dimension();
    double deviation = gauged.deviation();
    double step =
        gauged.tolerance() > 0 ? Math.min(Math.abs(deviation), 5 * gauged.tolerance()) : deviation;
    String owner = code.isStandards(gauged.tolerance()) ? "" : " (our limit)";
    if (form == Form.GAIN) {
      return subject(code, gauged)
          + " "
          + Digits.share(deviation)
          + " "
          + form.direction(deviation)
          + " (our limit is "
          + Digits.share(gauged.tolerance())
          + ")";
    }
    String allowed =
        Digits.plain(gauged.nominal(), step, dimension)
            + (gauged.tolerance() > 0
                ? " ± " + Digits.plain(gauged.tolerance(), gauged.tolerance(), dimension)
                : "")
            + owner;
    if (form == Form.COUNT) {
      return "the number of "
          + code.subject()
          + " is "
          + Digits.plain(gauged.value(), step, dimension)
          + ", not "
          + allowed;
    }
    String size =
        form == Form.SIZE
            ? Digits.share(deviation / gauged.nominal())
            : Digits.rough(Math.abs(deviation), dimension);
    String bound = gauged.tolerance() > 0 ? ", not " : deviation > 0 ? ", above " : ", below ";
    return subject(code, gauged)
        + " "
        + size
        + " "
        + form.direction(deviation)
        + ": "
        + Digits.fine(
            form == Form.HUE ? gauged.value() - Math.floor(gauged.value()) : gauged.value(),
            step,
            dimension)
        + bound
        + allowed;
  }

  private static String subject(SignalCode code, Gauged gauged) {
    return code.subject().startsWith("bar")
        ? "the " + gauged.instance() + " " + code.subject()
        : code.subject();
  }

  /** Where, unless it is everywhere. */
  private static String extent(Gauged gauged) {
    Measurement measurement = gauged.measurement();
    if (measurement.count() == 1 || gauged.share() > 0.9 || gauged.is(SignalCode.TIME_BASE)) {
      return "";
    }
    return "; "
        + measurement.failures()
        + " of "
        + measurement.count()
        + " readings, worst in "
        + place(measurement.spot().orElseThrow());
  }

  static String place(Measurement.Spot spot) {
    return spot.field().map(field -> "field " + field + ", ").orElse("")
        + spot.line().map(line -> "line " + line).orElse(spot.time().toString(4));
  }
}
