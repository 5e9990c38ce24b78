package org.backporch.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Standing;
import org.backporch.checks.Verdict;
import org.backporch.language.finding.Place;

/** One line of the table of invariants. */
public record InvariantRow(List<String> cells, Place place, boolean holds) {
  public static final List<String> HEADINGS =
      List.of(
          "Invariant",
          "State",
          "Figure",
          "Value",
          "Limit",
          "Margin",
          "Place",
          "Evidence",
          "Covers",
          "Assumes");

  private static final int FIGURES = 4;

  /** A row for each margin, or one for an invariant that has none. Broken ones come first. */
  public static List<InvariantRow> of(Verdict verdict) {
    // A block's guards on its arguments are of interest only when they fail.
    return verdict.standings().stream()
        .filter(standing -> !standing.holds() || !standing.name().equals("bad-argument"))
        .flatMap(
            standing ->
                standing.margins().isEmpty()
                    ? Stream.of(row(standing, "", "", "", ""))
                    : standing.margins().stream()
                        .map(
                            margin ->
                                row(
                                    standing,
                                    margin.what(),
                                    margin.value().toString(FIGURES),
                                    margin.limit().toString(FIGURES),
                                    margin.spare().toString(FIGURES))))
        .distinct()
        .sorted(Comparator.comparing(InvariantRow::holds))
        .toList();
  }

  /** Only a proof says "holds". */
  private static String state(Standing standing) {
    String word =
        switch (standing.evidence().level()) {
          case PROVED -> "holds";
          case TESTED -> "held";
          case UNDECIDED -> "undecided";
          case REFUTED -> "broken";
        };
    boolean saysMore = standing.range() != Standing.Range.UNDECIDED || standing.holds();
    return standing.range() == Standing.Range.NOMINAL_ONLY || !saysMore
        ? word
        : word + "; " + standing.range() + " over the tolerances";
  }

  private static InvariantRow row(
      Standing standing, String what, String value, String limit, String spare) {
    return new InvariantRow(
        List.of(
            standing.name(),
            state(standing),
            what,
            value,
            limit,
            spare,
            standing.place().source().lastSegment() + ":" + standing.place().line(),
            standing.evidence().level().toString(),
            standing.evidence().covers(),
            standing.evidence().assumes().stream()
                .map(Evidence.Premise::text)
                .collect(Collectors.joining("; "))),
        standing.place(),
        standing.holds() && standing.range() != Standing.Range.REFUTED);
  }
}
