package org.backporch.runtime.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Reads one or two columns of numbers. Rows of text above them are titles. */
final class CsvReader implements SignalReader {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern SEPARATOR = Pattern.compile("[;\t]");
  private static final Pattern PADDING = Pattern.compile("^[\\s\"\uFEFF\u00A0]+|[\\s\"\u00A0]+$");

  /** Of a sample period. Times are often rounded in print. */
  private static final double TIME_TOLERANCE = 0.5;

  private final BufferedReader lines;
  private final double sampleRate;
  private long lineNumber;
  private long samples;
  private int columns;
  private int titles;
  private double firstTime;

  CsvReader(BufferedReader lines, double sampleRate) {
    this.lines = lines;
    this.sampleRate = sampleRate;
  }

  @Override
  public int read(float[] buffer, int count) throws IOException {
    int filled = 0;
    while (filled < count) {
      String line = lines.readLine();
      if (line == null) {
        break;
      }
      lineNumber++;
      List<String> cells = cells(line);
      boolean title = columns == 0 && !cells.isEmpty() && !NUMBER.matcher(cells.get(0)).matches();
      if (title) {
        titles = cells.size();
      } else if (!cells.isEmpty()) {
        buffer[filled++] = value(cells);
      }
    }
    return filled;
  }

  /** Between semicolons or tabs, a comma is a decimal mark. */
  private static List<String> cells(String line) {
    String[] cells =
        SEPARATOR.matcher(line).find() ? SEPARATOR.split(line.replace(',', '.')) : line.split(",");
    return Arrays.stream(cells)
        .map(cell -> PADDING.matcher(cell).replaceAll("").replace('−', '-'))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private float value(List<String> cells) throws IOException {
    if (columns == 0) {
      // Under two titles, a lone number is a time whose value is missing.
      columns = Math.max(cells.size(), Math.min(titles, 2));
    }
    if (cells.size() != columns || columns > 2) {
      throw refusal(
          "has " + cells.size() + " columns; every row must be a value, or a time and a value");
    }
    if (columns == 2) {
      checkTime(number(cells.get(0)));
    }
    samples++;
    return (float) number(cells.get(columns - 1));
  }

  private void checkTime(double time) throws IOException {
    if (samples == 0) {
      firstTime = time;
    } else if (Math.abs((time - firstTime) * sampleRate - samples) > TIME_TOLERANCE) {
      throw refusal(
          "has the time "
              + time
              + " s, which does not fit the model's "
              + Math.round(sampleRate)
              + " samples a second; set sampleRate to match");
    }
  }

  private double number(String cell) throws IOException {
    if (!NUMBER.matcher(cell).matches()) {
      throw refusal("has '" + cell + "' where a number belongs");
    }
    return Double.parseDouble(cell);
  }

  private IOException refusal(String why) {
    return new IOException("line " + lineNumber + " " + why);
  }
}
