package org.backporch.runtime.io;

import java.io.IOException;
import java.io.Reader;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Parts a table into the lines of text above it and its rows of numbers. */
final class CsvRows {
  static final int LONGEST_LINE = 1 << 16;
  static final int MOST_PREAMBLE_LINES = 1000;

  /** The rows whose shape tells what each column holds. */
  private static final int SAMPLED = 256;

  /** Some oscilloscopes keep their settings in this many columns before the samples. */
  private static final int SETTINGS_COLUMNS = 3;

  private static final Pattern COMMENT = Pattern.compile("(#|%|//)(\\s.*)?");

  /** A rule under the titles, or a reading that sigrok prints beside its table. */
  private static final Pattern NO_TITLE =
      Pattern.compile("-{4,}|={4,}|\\w+: -?\\d+\\.\\d+ \\p{L}?V DC");

  private static final Pattern INDENTED = Pattern.compile("(?!\t0(\t1|$))\\s+[+-]?[\\d.]");
  private static final Pattern SIDE_SETTINGS =
      Pattern.compile("\"?Record Length\"?([,;\t])[^,;\t]*\\1\"?(Points)?\"?\\1.+\\1.+");

  /** What spreadsheets leave for a missing value, or a word and a fraction. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)|-+|n/?a|null|#[A-Z/0]+[!?]?|\\S+ -?\\d+\\.\\d+");

  /** Its text, and where it stands in the file. */
  record Row(String text, List<String> cells, long line) {
    IOException refusal(String why) {
      return new IOException("line " + line + " " + why);
    }

    void requireWidth(int width) throws IOException {
      if (cells.size() != width) {
        throw CsvCells.isSample(cells.get(0)) || cells.get(0).isEmpty()
            ? refusal("has " + cells.size() + " columns, and the table has " + width)
            : notANumber(cells.get(0));
      }
    }

    IOException notANumber(String cell) {
      return refusal("has " + Texts.quoted(cell) + " where a number belongs");
    }
  }

  private final Reader in;
  private final StringBuilder text = new StringBuilder();
  private final List<String> preamble = new ArrayList<>();
  private final List<Row> sample = new ArrayList<>();
  private int given;
  private long line;
  private boolean afterReturn;
  private boolean sideSettings;
  private boolean decimalComma;
  private boolean blankEnds;

  CsvRows(Reader in) throws IOException {
    this.in = in;
    readPreamble();
    for (Optional<Row> row;
        !sample.isEmpty() && sample.size() < SAMPLED && (row = read()).isPresent(); ) {
      sample.add(row.get());
    }
    // Without names, pandas titles its columns 0, 1 and so on.
    if (sample.size() > 1 && isNumberedTitles(sample.get(0).cells, sample.get(1).cells.get(0))) {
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
    for (Optional<String> next = nextLine(); next.isPresent(); next = nextLine()) {
      String whole = next.get();
      sideSettings |= preamble.isEmpty() && SIDE_SETTINGS.matcher(whole).matches();
      blankEnds |= whole.startsWith("x-axis");
      Row row = rowOf(whole);
      if (!row.cells.isEmpty() && CsvCells.isSample(row.cells.get(0))) {
        if (!isBlank(row)) {
          requireNoDamagedRowAbove(row);
          sample.add(row);
          return;
        }
      } else if (isDamaged(row)) {
        throw row.notANumber(row.cells.get(0));
      } else if (preamble.size() == MOST_PREAMBLE_LINES) {
        throw new IOException(
            "none of its first " + MOST_PREAMBLE_LINES + " lines begins with a number");
      } else if (!row.cells.isEmpty() && !NO_TITLE.matcher(whole.strip()).matches()) {
        preamble.add(row.text);
      }
    }
  }

  private static boolean isDamaged(Row row) {
    return row.cells.size() > 1
        && row.cells.get(0).matches("[+-]?\\d.*")
        && row.cells.stream().skip(1).allMatch(CsvCells::isNumber);
  }

  private void requireNoDamagedRowAbove(Row first) throws IOException {
    List<String> above =
        preamble.isEmpty() ? List.of() : CsvCells.of(preamble.get(preamble.size() - 1));
    if (!above.isEmpty()
        && above.size() == first.cells.size()
        && MISSING.matcher(above.get(0)).matches()
        && above.stream().skip(1).allMatch(CsvCells::isNumber)
        && (above.size() == 1 || !isNumbering(above, 1))) {
      throw first.refusal(
          "follows a row with " + Texts.quoted(above.get(0)) + " where a number belongs");
    }
  }

  private static boolean isNumbering(List<String> cells, int from) {
    return IntStream.range(from, cells.size())
        .allMatch(at -> cells.get(at).equals(String.valueOf(at - from)));
  }

  /** The lines above the numbers. */
  List<String> preamble() {
    return preamble;
  }

  /** The first rows. */
  List<Row> sample() {
    return sample;
  }

  /** From here on a comma is a decimal mark, even in a row with no other separator. */
  void expectDecimalCommas() {
    decimalComma = true;
    sample.replaceAll(row -> new Row(row.text, CsvCells.of(row.text, ';'), row.line));
  }

  Optional<Row> next() throws IOException {
    return given < sample.size() ? Optional.of(sample.get(given++)) : read();
  }

  /** Comments are dropped, and so are titles that are printed again on each page. */
  private Optional<Row> read() throws IOException {
    for (Optional<String> next = nextLine(); next.isPresent(); next = nextLine()) {
      Row row = rowOf(next.get());
      if (!row.cells.isEmpty()
          && !isBlank(row)
          && (CsvCells.isSample(row.cells.get(0)) || !isAside(row))) {
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  private boolean isAside(Row row) {
    return COMMENT.matcher(row.text.strip()).matches()
        || NO_TITLE.matcher(row.text.strip()).matches()
        || row.text.strip().startsWith("Index ") && preamble.contains(row.text);
  }

  /** Keysight's oscilloscopes list times at both ends for which they have no value. */
  private boolean isBlank(Row row) {
    return blankEnds && row.cells.size() == 1 && CsvCells.isNumber(row.cells.get(0));
  }

  private Row rowOf(String whole) {
    List<String> cells = decimalComma ? CsvCells.of(whole, ';') : CsvCells.of(whole);
    if (!sideSettings) {
      return new Row(whole, cells, line);
    }
    List<String> table = cells.subList(Math.min(cells.size(), SETTINGS_COLUMNS), cells.size());
    return new Row(String.join(";", table), table, line);
  }

  private Optional<String> nextLine() throws IOException {
    text.setLength(0);
    line++;
    int next = in.read();
    if (afterReturn && next == '\n') {
      next = in.read();
    }
    for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
      if (text.append((char) next).length() > LONGEST_LINE) {
        throw new IOException(
            "line "
                + line
                + " is longer than "
                + LONGEST_LINE
                + " characters; a signal has a sample on each row");
      }
    }
    afterReturn = next == '\r';
    if (next < 0 && text.isEmpty()) {
      return Optional.empty();
    }
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace("\f", "");
    // A tab before a title leaves an empty cell, but one before a number only indents it.
    return Optional.of(INDENTED.matcher(plain).lookingAt() ? plain.strip() : plain);
  }
}
