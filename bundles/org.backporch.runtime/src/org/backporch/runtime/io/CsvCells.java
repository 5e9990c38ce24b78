package org.backporch.runtime.io;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a line of a table into cells. Empty cells at its end are dropped. */
final class CsvCells {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern UNDEFINED = Pattern.compile("(?i)[+-]?(nan|inf|infinity|∞)");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final Pattern SPACED_NUMBER =
      Pattern.compile(
          "(?i)[+−-]?(\\d+(,\\d+|\\.\\d*)?|\\.\\d+)([ed][+−-]?\\d+)?|[+-]?(nan|inf)|[xz]+");

  private CsvCells() {}

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  static boolean isWhole(String cell) {
    return WHOLE.matcher(cell).matches();
  }

  /** Of a finite number. A zero may have an exponent that no BigDecimal can hold. */
  static BigDecimal exact(String cell, double value) {
    return value == 0 ? BigDecimal.ZERO : new BigDecimal(cell);
  }

  /** As an HDL simulator writes a value that is not known. */
  static boolean isUnknown(String cell) {
    return !cell.isEmpty() && cell.chars().allMatch(letter -> "xXzZ".indexOf(letter) >= 0);
  }

  /** Whether the cell is a sample, even a bad one, and so no title. */
  static boolean isSample(String cell) {
    return isNumber(cell) || UNDEFINED.matcher(cell).matches();
  }

  static List<String> of(String line) {
    return of(line, separatorOf(line));
  }

  static List<String> of(String line, char separator) {
    return filled(written(line, separator));
  }

  /** Without the empty ones at the end. */
  static List<String> filled(List<String> written) {
    int end = written.size();
    while (end > 0 && written.get(end - 1).isEmpty()) {
      end--;
    }
    return written.subList(0, end);
  }

  /** With the empty ones at its end. */
  static List<String> written(String line, char separator) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    boolean quoted = false;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || line.charAt(at) == separator && !quoted) {
        String cell = plain(line.substring(start, at).replace("\"", "").strip());
        if (separator != ' ' || !cell.isEmpty()) {
          cells.add(cell);
        }
        start = at + 1;
      } else {
        quoted ^= line.charAt(at) == '"';
      }
    }
    return cells;
  }

  /** A comma within a cell is a decimal mark, and Fortran writes D before an exponent. */
  private static String plain(String cell) {
    String number = cell.replace('−', '-').replace(',', '.');
    number = number.indexOf('.') < 0 ? number : number.replace('D', 'E');
    return number.equals(cell) || isNumber(number) ? number : cell;
  }

  static char separatorOf(String line) {
    for (char separator : new char[] {';', '|'}) {
      if (line.indexOf(separator) >= 0) {
        return separator;
      }
    }
    if (line.indexOf('\t') >= 0 && !line.contains(",\t")) {
      return '\t';
    }
    String bare = line.replace("\"", "").strip();
    return bare.indexOf(' ') > 0
            && Arrays.stream(bare.split(" +")).allMatch(SPACED_NUMBER.asMatchPredicate())
        ? ' '
        : ',';
  }
}
