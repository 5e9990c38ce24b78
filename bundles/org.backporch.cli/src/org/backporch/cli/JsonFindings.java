package org.backporch.cli;

import com.google.gson.GsonBuilder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Quantity;
import org.eclipse.emf.common.util.URI;

/** Findings as JSON: Backporch's own form, and SARIF 2.1.0. */
final class JsonFindings {
  private JsonFindings() {}

  static String plain(List<Finding> findings) {
    return json(
        object(
            "findings",
            findings.stream()
                .map(
                    finding ->
                        object(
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
                            finding.allowed().map(Quantity::toString).orElse(null)))
                .toList()));
  }

  static String sarif(List<Finding> findings) {
    List<Map<String, Object>> rules =
        Arrays.stream(Code.values())
            .map(
                code ->
                    object(
                        "id", code.toString(), "shortDescription", object("text", code.meaning())))
            .toList();
    Map<String, Object> run =
        object(
            "tool",
            object("driver", object("name", "Backporch", "rules", rules)),
            "results",
            findings.stream().map(JsonFindings::result).toList());
    return json(object("version", "2.1.0", "runs", List.of(run)));
  }

  private static Map<String, Object> result(Finding finding) {
    Place place = finding.place();
    String uri =
        place.source().isFile() ? URI.createFileURI(place.file()).toString() : place.file();
    Map<String, Object> location =
        object(
            "artifactLocation",
            object("uri", uri),
            "region",
            object("startLine", place.line(), "startColumn", place.column()));
    return object(
        "ruleId",
        finding.code(),
        "level",
        finding.severity() == Severity.INFO ? "note" : finding.severity().toString(),
        "message",
        object("text", finding.message()),
        "locations",
        List.of(object("physicalLocation", location)));
  }

  /** Keys and values in turn, kept in order. Null values are left out when written. */
  private static Map<String, Object> object(Object... entries) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int at = 0; at < entries.length; at += 2) {
      object.put((String) entries[at], entries[at + 1]);
    }
    return object;
  }

  private static String json(Object value) {
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(value)
        + "\n";
  }
}
