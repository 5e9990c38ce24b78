package org.backporch.cli;

import static org.backporch.operations.text.Json.object;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.Standing;
import org.backporch.ide.Lines;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.finding.Severity;
import org.backporch.operations.Operations;
import org.backporch.operations.diagnosis.SignalCode;
import org.backporch.operations.text.Json;
import org.eclipse.emf.common.util.URI;

/** Findings as SARIF 2.1.0, for code-scanning tools. */
final class Sarif {
  private final Map<URI, Optional<Lines>> texts = new HashMap<>();

  private Sarif() {}

  static String of(List<Finding> findings, List<Standing> standings) {
    Map<String, String> meanings = new LinkedHashMap<>();
    Stream.of(SignalCode.values()).forEach(code -> meanings.put(code.toString(), code.meaning()));
    Stream.of(Code.values()).forEach(code -> meanings.put(code.toString(), code.meaning()));
    new Operations().contributedCodes().forEach(meanings::putIfAbsent);
    findings.forEach(
        finding ->
            meanings.putIfAbsent(
                finding.code(),
                "A requirement or an expectation of the model itself does not hold."));
    List<Map<String, Object>> rules =
        meanings.entrySet().stream().map(entry -> rule(entry.getKey(), entry.getValue())).toList();
    Map<String, Object> run =
        object(
            "tool",
            object("driver", object("name", "Backporch", "rules", rules)),
            "columnKind",
            "utf16CodeUnits",
            "results",
            findings.stream().map(new Sarif()::result).toList(),
            "properties",
            object("invariants", standings.stream().map(JsonFindings::plain).toList()));
    return Json.text(object("version", "2.1.0", "runs", List.of(run)));
  }

  private static Map<String, Object> rule(String code, String meaning) {
    return object(
        "id", code,
        "shortDescription", object("text", meaning),
        "fullDescription", object("text", meaning),
        "help", object("text", meaning + " The manual's page findings.md lists every code."));
  }

  private Map<String, Object> result(Finding finding) {
    Place place = finding.place();
    String uri =
        place.source().isFile() ? URI.createFileURI(place.file()).toString() : place.file();
    Map<String, Object> location =
        object("artifactLocation", object("uri", uri), "region", region(place));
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

  /** The end column is that of the first character after it. */
  private Map<String, Object> region(Place place) {
    int endLine = place.line();
    int endColumn = place.column() + place.length();
    Optional<Lines> lines = texts.computeIfAbsent(place.source(), Sarif::linesOf);
    if (lines.isPresent()) {
      int end = lines.get().offsetOf(place.line() - 1, place.column() - 1) + place.length();
      endLine = Math.max(place.line(), lines.get().lineOf(end) + 1);
      endColumn = lines.get().columnOf(end) + 1;
    }
    return object(
        "startLine",
        place.line(),
        "startColumn",
        place.column(),
        "endLine",
        endLine,
        "endColumn",
        endColumn);
  }

  private static Optional<Lines> linesOf(URI source) {
    try {
      boolean rereadable = !source.isFile() || Files.isRegularFile(Path.of(source.toFileString()));
      return rereadable ? Optional.of(new Lines(Sources.text(source))) : Optional.empty();
    } catch (IOException gone) {
      return Optional.empty();
    }
  }
}
