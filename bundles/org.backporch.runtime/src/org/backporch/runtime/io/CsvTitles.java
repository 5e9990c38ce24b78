package org.backporch.runtime.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds, among the lines above a table, those that title its columns. */
final class CsvTitles {
  /** Only the lines nearest the numbers can be their titles. */
  private static final int NEAREST = 4;

  private static final Pattern COMMENT_MARK =
      Pattern.compile("^\\s*(?:(?:#+|%+|//)(?![,;\t|]) *|; )");

  /** What some oscilloscopes put after the titles. */
  private static final Pattern EXTRA = Pattern.compile("Start|Increment|.*=.*|");

  /** Words that stand in a row of units. */
  private static final Pattern UNIT_ROW_WORD = Pattern.compile("(?i)|sequence|value");

  /** Two words, on two lines. */
  private static final Pattern ONE_TITLE =
      Pattern.compile(".*[^)\\]]\n[(\\[].*|(?i:channel|ch)\n\\w(\\W.*|_.*)?|.*\nin|.* in\n.*");

  /** A date, a time of day or a measurement, alone or after the name of its setting. */
  private static final Pattern FIGURE =
      Pattern.compile("[+-]?\\d+[:./-]\\d.*|.*[=:]\\s*[+-]?\\.?\\d.*");

  private final int columns;
  private final char separator;

  private CsvTitles(int columns, char separator) {
    this.columns = columns;
    this.separator = separator;
  }

  /** One for each column, if only {@link CsvTitle#NONE}. */
  static List<CsvTitle> of(List<String> preamble, int columns, char separator) {
    CsvTitles finder = new CsvTitles(columns, separator);
    for (int at = preamble.size() - 1; at >= Math.max(0, preamble.size() - NEAREST); at--) {
      String line = preamble.get(at);
      Optional<List<String>> lower = finder.cellsOf(line);
      Optional<List<String>> upper =
          at == 0 ? Optional.empty() : finder.cellsOf(preamble.get(at - 1));
      if (lower.isPresent()) {
        return upper
            .map(above -> finder.both(above, lower.get()))
            .orElseGet(() -> titles(lower.get()));
      } else if (!CsvPreamble.isSetting(line)) {
        break;
      }
    }
    return Collections.nCopies(columns, CsvTitle.NONE);
  }

  private List<CsvTitle> both(List<String> upper, List<String> lower) {
    if (!isUnits(lower) && !isUnits(upper)) {
      return titles(lower);
    }
    List<CsvTitle> names = titles(isUnits(lower) ? upper : lower);
    List<CsvTitle> units = titles(isUnits(lower) ? lower : upper);
    return IntStream.range(0, columns).mapToObj(at -> names.get(at).joined(units.get(at))).toList();
  }

  /** Keysight's oscilloscopes title a channel with its number alone. */
  private static List<CsvTitle> titles(List<String> cells) {
    boolean channels = cells.get(0).equals("x-axis");
    return cells.stream()
        .map(
            cell ->
                !CsvCells.isNumber(cell)
                    ? CsvTitle.of(cell)
                    : channels ? CsvTitle.of("CH" + cell) : CsvTitle.NONE)
        .toList();
  }

  private static boolean isUnits(List<String> cells) {
    return cells.stream().anyMatch(cell -> !cell.isEmpty())
        && cells.stream()
            .map(cell -> cell.replaceAll("^[(\\[]|[)\\]]$", ""))
            .allMatch(
                cell -> Unit.named(cell).isPresent() || UNIT_ROW_WORD.matcher(cell).matches());
  }

  /** Titles may be separated otherwise than the numbers, as numpy's often are. */
  private Optional<List<String>> cellsOf(String line) {
    if (CsvPreamble.isSetting(line)) {
      return Optional.empty();
    }
    String bare = COMMENT_MARK.matcher(line).replaceFirst("");
    boolean spaced = columns > 1 && (separator == ' ' || separator == '\t' || !bare.equals(line));
    return Stream.of(
            columns == 1 || separator == ' ' ? List.<String>of() : padded(bare),
            CsvCells.of(bare),
            CsvCells.of(line),
            spaced ? words(bare) : List.<String>of())
        .filter(this::fits)
        .map(cells -> cells.subList(0, columns))
        .findFirst();
  }

  /** With the empty cells at its end that stand above a column. */
  private List<String> padded(String line) {
    List<String> cells = CsvCells.written(line, separator);
    return cells.subList(
        0, Math.min(cells.size(), Math.max(columns, CsvCells.filled(cells).size())));
  }

  private boolean fits(List<String> cells) {
    return cells.size() >= columns
        && !cells.get(0).endsWith(":")
        && cells.stream().limit(columns).noneMatch(FIGURE.asMatchPredicate())
        && IntStream.range(1, columns)
            .noneMatch(
                at -> CsvCells.isNumber(cells.get(at - 1)) && Unit.named(cells.get(at)).isPresent())
        && cells.stream()
            .skip(columns)
            .allMatch(cell -> EXTRA.matcher(cell).matches() || CsvCells.isNumber(cell))
        && (cells.size() == columns || cells.size() > columns + 1);
  }

  /** A unit stays with the name before it, and so does a channel's number. */
  private List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (String word : CsvCells.of(line.replace('\t', ' '), ' ')) {
      if (!words.isEmpty()
          && ONE_TITLE.matcher(words.get(words.size() - 1) + "\n" + word).matches()) {
        words.set(words.size() - 1, words.get(words.size() - 1) + " " + word);
      } else {
        words.add(word);
      }
    }
    // An index has no title, and spaces cannot show that.
    if (words.size() == columns - 1 && line.startsWith(" ")) {
      words.add(0, "");
    }
    boolean caption = words.stream().anyMatch(CsvCells::isNumber);
    return words.size() == columns && !caption ? words : List.of();
  }
}
