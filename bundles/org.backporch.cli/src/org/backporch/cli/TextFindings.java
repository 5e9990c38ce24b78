package org.backporch.cli;

import static org.backporch.operations.text.TextFiles.printable;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Standing;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.finding.Severity;
import org.backporch.operations.text.TextFiles;

/** Findings for people: each with the line that it points at. */
final class TextFindings {
  private static final int WIDEST_EXCERPT = 160;

  private TextFindings() {}

  static String render(List<Finding> findings) {
    return findings.stream()
        .map(finding -> printable(finding.toString()) + "\n" + excerpt(finding.place()))
        .collect(Collectors.joining());
  }

  static String summary(List<Finding> findings, int files) {
    long errors = findings.stream().filter(Finding::isError).count();
    long warnings =
        findings.stream().filter(finding -> finding.severity() == Severity.WARNING).count();
    return counted(files, "file")
        + " checked: "
        + counted(errors, "error")
        + ", "
        + counted(warnings, "warning")
        + "\n";
  }

  /** Such as "; 5 invariants: 4 proved, 1 tested", to follow the summary. */
  static String evidence(List<Standing> standings, long leftToProve) {
    String levels =
        Arrays.stream(Evidence.Level.values())
            .filter(
                level -> level == Evidence.Level.PROVED || JsonFindings.count(standings, level) > 0)
            .map(level -> JsonFindings.count(standings, level) + " " + level)
            .collect(Collectors.joining(", "));
    long assumed =
        standings.stream()
            .flatMap(standing -> standing.evidence().assumes().stream())
            .distinct()
            .count();
    return (standings.isEmpty()
            ? ""
            : "; " + counted(standings.size(), "invariant") + ": " + levels)
        + (assumed == 0 ? "" : ", on " + counted(assumed, "assumption"))
        + (leftToProve == 0 ? "" : "; " + leftToProve + " left to 'prove' or --strict");
  }

  /** An invariant, how it is known, what that rests on, and its margins. */
  static Stream<String> linesOf(Standing standing) {
    return Stream.of(
            Stream.of(
                standing.place()
                    + ": "
                    + standing.name()
                    + " "
                    + standing.state()
                    + " ("
                    + standing.evidence().covers()
                    + ")"),
            standing.evidence().assumes().stream().map(TextFindings::lineOf),
            standing.margins().stream().map(margin -> "  " + margin))
        .flatMap(lines -> lines)
        .map(TextFiles::printable);
  }

  static String lineOf(Evidence.Premise premise) {
    return printable(
        "  assumes " + premise.text() + " (" + premise.place() + "; " + premise.checked() + ")");
  }

  static String standings(List<Standing> standings) {
    return standings.stream()
        .flatMap(TextFindings::linesOf)
        .map(line -> line + "\n")
        .collect(Collectors.joining());
  }

  static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String excerpt(Place place) {
    try {
      String line =
          printable(
              Sources.text(place.source()).lines().skip(place.line() - 1).findFirst().orElse(""));
      if (line.isBlank() || line.length() > WIDEST_EXCERPT) {
        return "";
      }
      int start = Math.min(place.column() - 1, line.length());
      return "  "
          + line
          + "\n  "
          + " ".repeat(start)
          + "^".repeat(Math.max(1, Math.min(place.length(), line.length() - start)))
          + "\n";
    } catch (IOException gone) {
      return "";
    }
  }
}
