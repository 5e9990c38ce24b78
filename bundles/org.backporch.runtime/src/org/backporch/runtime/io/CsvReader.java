package org.backporch.runtime.io;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Reads a column of samples, and a column of times where there is one. */
final class CsvReader implements SignalReader {
  /** The rows from which the rate is estimated. */
  private static final int LOOK_AHEAD = 1 << 17;

  /** A time with fewer digits is taken to be exact, not rounded. */
  private static final int ROUNDED_DIGITS = 4;

  /** Some oscilloscopes keep their settings in this many columns before the samples. */
  private static final int SETTINGS_COLUMNS = 3;

  private final CsvRows rows;
  private final float[] ahead = new float[LOOK_AHEAD];
  private int aheadCount;
  private int aheadGiven;
  private int skipped;
  private int columns;
  private int timeColumn;
  private int valueColumn;
  private double voltsPerUnit;
  private double secondsPerUnit;
  private Optional<CsvClock> clock = Optional.empty();

  CsvReader(Reader text, String channel, double likelyRate) throws IOException {
    rows = new CsvRows(text);
    CsvColumns titles = new CsvColumns();
    List<String> row = firstRow(titles);
    if (row.isEmpty()) {
      return;
    }
    // Under two titles, a lone number is a time whose value is missing.
    columns = Math.max(row.size() - skipped, Math.min(titles.named(), 2));
    if (columns == 2 && titles.named() == 1 && isOneDecimal(row)) {
      rows.expectDecimalCommas();
      row = List.of(String.join(".", row));
      columns = 1;
    }
    if (titles.damagedSample().isPresent()) {
      throw rows.refusal(
          "follows a row with "
              + Texts.quoted(titles.damagedSample().get())
              + " where a number belongs");
    }
    OptionalInt titled =
        titles.titled(channel).isPresent() ? titles.titled(channel) : titles.inVolts();
    if (columns > 2 && titled.isEmpty()) {
      throw rows.refusal(
          "has "
              + columns
              + " columns; keep only a time and a value, or title one column '"
              + channel
              + "'");
    }
    timeColumn = Math.min(titles.timeColumn(), columns - 1);
    valueColumn = Math.min(titled.orElse(timeColumn == 0 ? columns : 0), columns - 1);
    voltsPerUnit = titles.scaleOf(valueColumn, "V");
    secondsPerUnit = titles.secondsPerUnit();
    readAhead(row, valueColumn != timeColumn && !titles.counts(), likelyRate);
  }

  private boolean isOneDecimal(List<String> row) {
    return row.size() == 2
        && row.get(0).matches("[+-]?\\d+")
        && row.get(1).matches("\\d+([eE][+-]?\\d+)?");
  }

  private List<String> firstRow(CsvColumns titles) throws IOException {
    List<String> row = rows.next();
    for (; !row.isEmpty() && !CsvRows.isSample(row.get(0)); row = rows.next()) {
      if (row.get(0).equals("Record Length") && row.size() == SETTINGS_COLUMNS + 2) {
        skipped = SETTINGS_COLUMNS;
        break;
      } else if (row.get(0).matches("[+-]?\\d.*")
          && row.stream().skip(1).anyMatch(CsvRows::isNumber)) {
        throw notANumber(row.get(0));
      }
      titles.add(row);
    }
    return row;
  }

  private void readAhead(List<String> first, boolean timed, double likelyRate) throws IOException {
    List<CsvClock.Stamp> stamps = new ArrayList<>();
    for (List<String> row = first;
        !row.isEmpty();
        row = aheadCount < LOOK_AHEAD ? rows.next() : List.of()) {
      ahead[aheadCount++] = value(row);
      if (timed) {
        stamps.add(stamp(row));
      }
    }
    if (stamps.size() > 1) {
      clock = Optional.of(new CsvClock(stamps, likelyRate));
    }
  }

  OptionalDouble rate() {
    return clock.stream().mapToDouble(CsvClock::rate).findFirst();
  }

  @Override
  public int read(float[] buffer, int count) throws IOException {
    int filled = Math.min(count, aheadCount - aheadGiven);
    System.arraycopy(ahead, aheadGiven, buffer, 0, filled);
    aheadGiven += filled;
    for (List<String> row; filled < count && !(row = rows.next()).isEmpty(); ) {
      buffer[filled++] = value(row);
      if (clock.isPresent()) {
        clock.get().follow(stamp(row), 0);
      }
    }
    return filled;
  }

  private float value(List<String> row) throws IOException {
    if (row.size() - skipped != columns) {
      throw rows.refusal(
          "has " + row.size() + " columns, and the table has " + (columns + skipped));
    }
    return (float) (number(row.get(skipped + valueColumn)) * voltsPerUnit);
  }

  private CsvClock.Stamp stamp(List<String> row) throws IOException {
    String cell = row.get(skipped + timeColumn);
    double time = number(cell);
    double resolution = 0;
    if (time != 0 && Double.isFinite(time) && !cell.matches("[+-]?\\d+")) {
      BigDecimal printed = new BigDecimal(cell);
      resolution = printed.precision() < ROUNDED_DIGITS ? 0 : printed.ulp().doubleValue();
    }
    return new CsvClock.Stamp(time * secondsPerUnit, resolution * secondsPerUnit, rows.line());
  }

  private double number(String cell) throws IOException {
    if (!CsvRows.isNumber(cell)) {
      throw notANumber(cell);
    }
    return Double.parseDouble(cell);
  }

  private IOException notANumber(String cell) {
    return rows.refusal("has " + Texts.quoted(cell) + " where a number belongs");
  }
}
