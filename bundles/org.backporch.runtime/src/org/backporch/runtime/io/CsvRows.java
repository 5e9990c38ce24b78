package org.backporch.runtime.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Parts a table into the lines of text above it and its rows of numbers. */
final class CsvRows {
  static final int MOST_PREAMBLE_LINES = 1000;

  /** The rows whose shape tells what each column holds. */
  private static final int SAMPLED = 256;

  /** Some oscilloscopes keep their settings in this many columns before the samples. */
  private static final int SETTINGS_COLUMNS = 3;

  private static final Pattern COMMENT = Pattern.compile("(#|%|//)(\\s.*)?");

  /** A rule under the titles, a closing line, or a reading that sigrok prints beside its table. */
  private static final Pattern NO_TITLE =
      Pattern.compile("-{4,}|={4,}|End of [^,;]*|\\w+: -?\\d+\\.\\d+ \\p{L}?V DC");

  private static final Pattern INDENTED = Pattern.compile("(?!\t0(\t1|$))\\s+[+-]?[\\d.]");
  private static final Pattern SIDE_SETTINGS =
      Pattern.compile("\"?Record Length\"?([,;\t])[^,;\t]*\\1\"?(Points)?\"?\\1.+\\1.+");

  /** What spreadsheets leave for a missing value, or a word and a fraction. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)|-+|n/?a|null|#[A-Z/0]+[!?]?|\\S+ -?\\d+\\.\\d+");

  /** So many rows that begin with one word, and go on in numbers, are samples with a label. */
  private static final int LABELLED_ROWS = 4;

  /** An FPGA's logic analyser says in such a line how each column is written. */
  private static final String RADIXES = "Radix - ";

  private final TextLines lines;
  private final List<CsvRow> above = new ArrayList<>();
  private final List<String> beside = new ArrayList<>();
  private final List<CsvRow> sample = new ArrayList<>();
  private List<String> radixes = List.of();
  private OptionalInt usualBlanks = OptionalInt.empty();
  private int given;
  private boolean sideSettings;
  private boolean decimalComma;
  private boolean blankEnds;

  CsvRows(Reader in) throws IOException {
    lines = new TextLines(in);
    readPreamble();
    for (Optional<CsvRow> row;
        !sample.isEmpty() && sample.size() < SAMPLED && (row = read()).isPresent(); ) {
      sample.add(row.get());
    }
    // Without names, pandas titles its columns 0, 1 and so on.
    if (sample.size() > 1 && isNumberedTitles(sample.get(0).cells(), sample.get(1).cell(0))) {
      sample.remove(0);
    }
  }

  /** As a row of samples, it would have the time 0, which the next row does not pass. */
  private static boolean isNumberedTitles(List<String> first, String nextTime) {
    return first.size() > 1
        && isNumbering(first, 0)
        && CsvCells.isNumber(nextTime)
        && !CsvCells.isWhole(nextTime)
        && Double.parseDouble(nextTime) <= 0;
  }

  private void readPreamble() throws IOException {
    for (Optional<String> next; sample.isEmpty() && (next = lines.next()).isPresent(); ) {
      sideSettings |= above.isEmpty() && SIDE_SETTINGS.matcher(next.get()).matches();
      blankEnds |= next.get().startsWith("x-axis");
      CsvRow row = rowOf(next.get());
      if (next.get().startsWith(RADIXES)) {
        radixes = CsvCells.of(next.get().substring(RADIXES.length()));
      } else if (!isPassedOver(row)) {
        take(row);
      }
    }
  }

  private void take(CsvRow row) throws IOException {
    if (row.beginsWithSample()) {
      requireNoDamagedRowAbove(row);
      sample.add(row);
      return;
    } else if (row.endsWithNumbers() && row.cell(0).matches("[+-]?\\d.*")) {
      throw row.notANumber(row.cell(0));
    } else if (above.size() == MOST_PREAMBLE_LINES) {
      throw new IOException(
          "none of its first " + MOST_PREAMBLE_LINES + " lines begins with a number");
    }
    above.add(row);
    List<CsvRow> last = above.subList(Math.max(0, above.size() - LABELLED_ROWS), above.size());
    if (last.size() == LABELLED_ROWS
        && last.stream()
            .allMatch(
                other ->
                    other.endsWithNumbers()
                        && other.cell(0).equals(row.cell(0))
                        && !isComment(other))) {
      sample.addAll(last);
      last.clear();
    }
  }

  private void requireNoDamagedRowAbove(CsvRow first) throws IOException {
    List<String> last = above.isEmpty() ? List.of() : above.get(above.size() - 1).cells();
    if (last.size() == first.cells().size()
        && MISSING.matcher(last.get(0)).matches()
        && last.stream().skip(1).allMatch(CsvCells::isNumber)
        && (last.size() == 1 || !isNumbering(last, 1))) {
      throw first.refusal(
          "follows a row with " + Texts.quoted(last.get(0)) + " where a number belongs");
    }
  }

  private static boolean isNumbering(List<String> cells, int from) {
    return IntStream.range(from, cells.size())
        .allMatch(at -> cells.get(at).equals(String.valueOf(at - from)));
  }

  /** The lines above the numbers. */
  List<String> preamble() {
    return above.stream().map(CsvRow::text).toList();
  }

  /** Those, and the settings beside the first rows. */
  List<String> remarks() {
    return Stream.concat(beside.stream(), preamble().stream()).toList();
  }

  int radixOf(int column) {
    String name = column < radixes.size() ? radixes.get(column) : "";
    return Map.of("HEX", 16, "OCTAL", 8, "BINARY", 2).getOrDefault(name, CsvReader.DECIMAL);
  }

  /** The first rows. */
  List<CsvRow> sample() {
    return sample;
  }

  /** From here on a comma is a decimal mark, even in a row with no other separator. */
  void expectDecimalCommas() {
    decimalComma = true;
    sample.replaceAll(
        row ->
            new CsvRow(row.text(), CsvCells.of(row.text(), ';'), 1, row.line(), row.unfinished()));
  }

  Optional<CsvRow> next() throws IOException {
    return given < sample.size() ? Optional.of(sample.get(given++)) : read();
  }

  /** Comments are dropped, and so are titles that are printed again on each page. */
  private Optional<CsvRow> read() throws IOException {
    int blanks = 0;
    for (Optional<String> next = lines.next(); next.isPresent(); next = lines.next()) {
      CsvRow row = rowOf(next.get());
      blanks += row.cells().isEmpty() ? 1 : 0;
      if (!isPassedOver(row) && (row.beginsWithSample() || !isComment(row) && !isTitleAgain(row))) {
        requireNoHole(row, blanks);
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  /** In a single column, an empty line is a missing sample, unless one follows every row. */
  private void requireNoHole(CsvRow row, int blanks) throws IOException {
    usualBlanks = OptionalInt.of(usualBlanks.orElse(Math.min(1, blanks)));
    if (blanks > usualBlanks.getAsInt() && row.written() == 1) {
      throw new IOException("line " + (row.line() - blanks) + " is empty, so a sample is missing");
    }
  }

  private static boolean isComment(CsvRow row) {
    return COMMENT.matcher(row.text().strip()).matches();
  }

  private boolean isTitleAgain(CsvRow row) {
    return row.text().startsWith("Index ") && preamble().contains(row.text());
  }

  /** Keysight's oscilloscopes list times at both ends for which they have no value. */
  private boolean isPassedOver(CsvRow row) {
    return row.beginsWithSample()
        ? blankEnds && row.cells().size() == 1
        : row.cells().isEmpty() || NO_TITLE.matcher(row.text().strip()).matches();
  }

  private CsvRow rowOf(String line) {
    // A tab before a title leaves an empty cell, but one before a number only indents it.
    String text = INDENTED.matcher(line).lookingAt() ? line.strip() : line;
    char separator = decimalComma ? ';' : CsvCells.separatorOf(text);
    List<String> all = CsvCells.written(text, separator);
    List<String> cells = CsvCells.filled(all);
    int written = all.size();
    if (cells.size() > 1 && text.indexOf(':') > 0) {
      cells = cells.stream().map(Timestamps::inSeconds).toList();
    }
    if (sideSettings) {
      int settings = Math.min(cells.size(), SETTINGS_COLUMNS);
      if (sample.size() < SAMPLED && beside.size() < SAMPLED) {
        beside.add(String.join(";", cells.subList(0, settings)));
      }
      cells = cells.subList(settings, cells.size());
      text = String.join(";", cells);
      written = Math.max(0, written - SETTINGS_COLUMNS);
    }
    return new CsvRow(text, cells, written, lines.number(), lines.isUnfinished());
  }
}
