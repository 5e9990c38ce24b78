package org.backporch.cli;

import static org.backporch.operations.text.Json.object;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.quantity.Quantity;
import org.backporch.operations.ConformResult;
import org.backporch.operations.InspectResult;
import org.backporch.operations.diagnosis.Digits;
import org.backporch.operations.signal.SignalFacts;
import org.backporch.operations.signal.SignalFinding;
import org.backporch.operations.text.Json;

/** What is said of a signal, as JSON. */
final class SignalJson {
  private SignalJson() {}

  static String of(InspectResult result) {
    return Json.text(
        object(
            "signal", result.signal().map(SignalJson::plain).orElse(Map.of()),
            "findings", result.findings().stream().map(SignalJson::plain).toList(),
            "verdict", result.verdict(),
            "commands", result.commands(),
            "measurements", plain(result.measurements())));
  }

  /** A finding's {@code line} is in the model. Its {@code signal} says where in the signal. */
  static String of(ConformResult result) {
    List<Map<String, Object>> findings = new ArrayList<>();
    for (Measurement each : result.measurements()) {
      result
          .finding(each)
          .map(JsonFindings::plain)
          .ifPresent(
              finding -> {
                finding.put("signal", plain(each.spot().orElseThrow()));
                findings.add(finding);
              });
    }
    result.others().forEach(finding -> findings.add(JsonFindings.plain(finding)));
    return Json.text(
        object(
            "findings",
            findings,
            "causes",
            result.causes().stream().map(SignalJson::plain).toList(),
            "measurements",
            plain(result.measurements())));
  }

  private static Map<String, Object> plain(SignalFacts signal) {
    return object(
        "system", signal.system().toString(),
        "variant", signal.variant(),
        "linesPerField",
            signal.linesPerField().stream().mapToObj(SignalJson::number).findFirst().orElse(null),
        "progressive", signal.isProgressive(),
        "sampleRate", number(signal.sampleRate().toDouble()),
        "rateStated", signal.rateStated(),
        "subcarrier", signal.subcarrier().map(hertz -> number(hertz.toDouble())).orElse(null),
        "inverted", signal.isInverted(),
        "scale", signal.scale().toDouble(),
        "blanking", number(signal.blanking()),
        "card", signal.card().orElse(null),
        "fields", number(Math.rint(100 * signal.fields()) / 100));
  }

  /** Written with no exponent, and a whole one with no point. */
  private static BigDecimal number(double value) {
    return new BigDecimal(Digits.exact(value, 12));
  }

  private static Map<String, Object> plain(SignalFinding finding) {
    return object(
        "code", finding.code(),
        "severity", finding.severity().toString(),
        "message", finding.message(),
        "signal", finding.spot().map(SignalJson::plain).orElse(null),
        "consequences", finding.consequences().stream().map(SignalJson::plain).toList());
  }

  private static Map<String, Object> plain(Measurement.Spot spot) {
    return object(
        "field",
        spot.field().orElse(null),
        "line",
        spot.line().orElse(null),
        "seconds",
        spot.time().toDouble());
  }

  private static List<Map<String, Object>> plain(List<Measurement> measurements) {
    return measurements.stream()
        .map(
            each ->
                object(
                    "code", each.expected().code(),
                    "what", each.subject(),
                    "mean", each.mean().map(Quantity::toString).orElse(null),
                    "allowed", each.allowed(),
                    "count", each.count(),
                    "failures", each.failures()))
        .toList();
  }
}
