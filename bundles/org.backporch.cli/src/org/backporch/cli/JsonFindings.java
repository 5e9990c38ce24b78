package org.backporch.cli;

import static org.backporch.operations.text.Json.object;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backporch.checks.Evidence;
import org.backporch.checks.Standing;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Quantity;
import org.backporch.operations.text.Json;

/** Findings as JSON: Backporch's own form, and SARIF 2.1.0. */
final class JsonFindings {
  private JsonFindings() {}

  /** The invariants are always counted, and listed if that is asked for. */
  static String plain(List<Finding> findings, List<Standing> standings, boolean listed) {
    Map<String, Object> counts = new LinkedHashMap<>();
    Arrays.stream(Evidence.Level.values())
        .forEach(level -> counts.put(level.toString(), count(standings, level)));
    return Json.text(
        object(
            "findings",
            findings.stream().map(JsonFindings::plain).toList(),
            "evidence",
            counts,
            "invariants",
            listed ? standings.stream().map(JsonFindings::plain).toList() : null));
  }

  static long count(List<Standing> standings, Evidence.Level level) {
    return standings.stream().filter(standing -> standing.evidence().level() == level).count();
  }

  static Map<String, Object> plain(Finding finding) {
    return object(
        "code",
        finding.code(),
        "severity",
        finding.severity().toString(),
        "message",
        finding.message(),
        "file",
        finding.place().file(),
        "line",
        finding.place().line(),
        "column",
        finding.place().column(),
        "computed",
        finding.computed().map(Quantity::toString).orElse(null),
        "allowed",
        finding.allowed().map(Quantity::toString).orElse(null));
  }

  static Map<String, Object> plain(Standing standing) {
    return object(
        "name",
        standing.name(),
        "file",
        standing.place().file(),
        "line",
        standing.place().line(),
        "holds",
        standing.holds(),
        "range",
        standing.range().toString(),
        "evidence",
        standing.evidence().level().toString(),
        "covers",
        standing.evidence().covers(),
        "assumes",
        standing.evidence().assumes().stream()
            .map(
                premise ->
                    object(
                        "text",
                        premise.text(),
                        "file",
                        premise.place().file(),
                        "line",
                        premise.place().line(),
                        "column",
                        premise.place().column(),
                        "checked",
                        premise.checked()))
            .toList(),
        "margins",
        standing.margins().stream()
            .map(
                margin ->
                    object(
                        "what",
                        margin.what(),
                        "value",
                        margin.value().toString(),
                        "limit",
                        margin.limit().toString(),
                        "margin",
                        margin.spare().toString()))
            .toList());
  }
}
