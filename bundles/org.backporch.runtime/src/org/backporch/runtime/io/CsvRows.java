package org.backporch.runtime.io;

import java.io.IOException;
import java.io.Reader;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Splits text into rows of cells. Empty rows, empty cells at a row's end, and comments are dropped.
 */
final class CsvRows {
  private static final int LONGEST_ROW = 1 << 16;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern UNDEFINED = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

  private final Reader in;
  private final StringBuilder text = new StringBuilder();
  private long line;
  private boolean afterReturn;
  private boolean decimalComma;

  CsvRows(Reader in) {
    this.in = in;
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Whether the cell is a sample, even a bad one, and so no title. */
  static boolean isSample(String cell) {
    return isNumber(cell) || UNDEFINED.matcher(cell).matches();
  }

  long line() {
    return line;
  }

  /** From here on a comma is a decimal mark, even in a row with no other separator. */
  void expectDecimalCommas() {
    decimalComma = true;
  }

  /** Empty at the end. */
  List<String> next() throws IOException {
    while (readLine()) {
      List<String> cells = cells(Normalizer.normalize(text, Normalizer.Form.NFKC).strip());
      if (!cells.isEmpty() && !cells.get(0).matches("#(\\s.*)?")) {
        return cells;
      }
    }
    return List.of();
  }

  private boolean readLine() throws IOException {
    text.setLength(0);
    line++;
    int next = in.read();
    if (afterReturn && next == '\n') {
      next = in.read();
    }
    for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
      if (text.append((char) next).length() > LONGEST_ROW) {
        throw refusal(
            "is longer than " + LONGEST_ROW + " characters; a signal has a sample on each row");
      }
    }
    afterReturn = next == '\r';
    return next >= 0 || !text.isEmpty();
  }

  /** Within quotes, or between other separators, a comma is a decimal mark. */
  private List<String> cells(String row) {
    char separator = separatorOf(row);
    List<String> cells = new ArrayList<>();
    int start = 0;
    boolean quoted = false;
    for (int at = 0; at <= row.length(); at++) {
      if (at == row.length() || row.charAt(at) == separator && !quoted) {
        String cell =
            row.substring(start, at).replace("\"", "").replace('−', '-').replace(',', '.').strip();
        if (separator != ' ' || !cell.isEmpty()) {
          cells.add(cell);
        }
        start = at + 1;
      } else {
        quoted ^= row.charAt(at) == '"';
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private char separatorOf(String row) {
    for (char separator : new char[] {';', '|'}) {
      if (row.indexOf(separator) >= 0) {
        return separator;
      }
    }
    if (row.indexOf('\t') >= 0 && !row.contains(",\t")) {
      return '\t';
    } else if (row.indexOf(',') >= 0) {
      return decimalComma ? ';' : ',';
    }
    return row.indexOf(' ') > 0 && Arrays.stream(row.split(" +")).allMatch(CsvRows::isNumber)
        ? ' '
        : ',';
  }

  IOException refusal(String why) {
    return new IOException("line " + line + " " + why);
  }
}
