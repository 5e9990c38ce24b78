package org.backporch.runtime.io;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Learns from a table's title rows which column holds what, and in which unit. */
final class CsvColumns {
  private static final Pattern INDEX = Pattern.compile("(?i)samples?|index|sequence|n|#");
  private static final Pattern UNIT =
      Pattern.compile("(?:^|[\\s(\\[_/])([mkuµμnp]?)([sV])[)\\]]?$");
  private static final Pattern VOLTS = Pattern.compile("(?i:volt)|[(\\[].?V[)\\]]");

  /** What spreadsheets leave for a missing value, or a word and a fraction. */
  private static final Pattern BLANK =
      Pattern.compile("(?i)|-+|n/?a|null|#\\S+|\\S+ -?\\d+\\.\\d+|\\S+ 0");

  private static final Map<String, Double> PREFIXES =
      Map.of("", 1.0, "k", 1e3, "m", 1e-3, "u", 1e-6, "µ", 1e-6, "μ", 1e-6, "n", 1e-9, "p", 1e-12);

  /** Only the rows nearest the numbers can be their titles. */
  private static final int TITLE_ROWS = 2;

  private final Deque<List<String>> titles = new ArrayDeque<>();
  private OptionalDouble increment = OptionalDouble.empty();

  void add(List<String> row) {
    // Some oscilloscopes number the samples, and give their period under this title.
    int column = titles.isEmpty() ? -1 : titles.getLast().indexOf("Increment");
    if (column >= 0 && column < row.size() && CsvRows.isNumber(row.get(column))) {
      increment = OptionalDouble.of(Double.parseDouble(row.get(column)));
    }
    titles.add(row);
    if (titles.size() > TITLE_ROWS) {
      titles.remove();
    }
  }

  /** How many columns the last title row names. */
  int named() {
    return titles.isEmpty() ? 0 : titles.getLast().size();
  }

  OptionalInt titled(String name) {
    return titles.stream()
        .flatMapToInt(
            row ->
                IntStream.range(0, row.size())
                    .filter(
                        column -> row.get(column).split("[\\s(\\[]", -1)[0].equalsIgnoreCase(name)))
        .findFirst();
  }

  /** The first, unless another has the title. */
  int timeColumn() {
    return titled("time").orElse(0);
  }

  /** The only column with a title that speaks of volts. */
  OptionalInt inVolts() {
    int[] columns =
        IntStream.range(0, named())
            .filter(column -> titlesOf(column).anyMatch(title -> VOLTS.matcher(title).find()))
            .toArray();
    return columns.length == 1 ? OptionalInt.of(columns[0]) : OptionalInt.empty();
  }

  /** The first cell of a last title row that is more likely a damaged first sample. */
  Optional<String> damagedSample() {
    return Optional.ofNullable(titles.peekLast())
        .filter(
            row ->
                BLANK.matcher(row.get(0)).matches()
                    && (row.size() == 1 || row.stream().anyMatch(CsvRows::isNumber)))
        .map(row -> row.get(0));
  }

  /** Whether the time column counts samples, and so is no time. */
  boolean counts() {
    return increment.isEmpty()
        && titlesOf(timeColumn()).anyMatch(title -> INDEX.matcher(title).matches());
  }

  double secondsPerUnit() {
    return increment.orElse(scaleOf(timeColumn(), "s"));
  }

  double scaleOf(int column, String unit) {
    return titlesOf(column)
        .map(UNIT::matcher)
        .filter(found -> found.find() && found.group(2).equals(unit))
        .map(found -> PREFIXES.get(found.group(1)))
        .reduce((upper, lower) -> lower)
        .orElse(1.0);
  }

  private Stream<String> titlesOf(int column) {
    return titles.stream().filter(row -> column < row.size()).map(row -> row.get(column));
  }
}
