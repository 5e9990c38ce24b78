package org.backporch.runtime.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads the values of one column in volts, with their times where the table has some. */
final class CsvReader implements Point.Source {
  /** A time with fewer digits may well be exact, so it is not excused a whole step. */
  private static final int ROUNDED_DIGITS = 4;

  private static final double LARGEST_EXACT_WHOLE = 0x1p53;

  private final CsvRows rows;
  private final int width;
  private final CsvColumn signal;
  private final Optional<CsvColumn> times;
  private final Optional<Codes> codes;
  private final Levels levels;
  private final double secondsPerUnit;
  private final double usualStep;

  CsvReader(
      CsvRows rows,
      int width,
      CsvColumn signal,
      Optional<CsvColumn> times,
      Optional<Codes> codes,
      Levels levels,
      double secondsPerUnit) {
    this.rows = rows;
    this.width = width;
    this.signal = signal;
    this.times = times;
    this.codes = codes;
    this.levels = levels;
    this.secondsPerUnit = secondsPerUnit;
    usualStep = times.map(CsvColumn::meanStep).map(Math::abs).orElse(0.0);
  }

  @Override
  public Optional<Point> next() throws IOException {
    Optional<CsvRows.Row> next = rows.next();
    if (next.isEmpty()) {
      return Optional.empty();
    }
    CsvRows.Row row = next.get();
    row.requireWidth(width);
    double value = levels.volts(value(row));
    if (times.isEmpty()) {
      return Optional.of(new Point(0, 0, value, row.line()));
    }
    String cell = row.cells().get(times.get().position());
    double time = number(row, cell);
    return Optional.of(
        new Point(
            time * secondsPerUnit, resolution(cell, time) * secondsPerUnit, value, row.line()));
  }

  private double value(CsvRows.Row row) throws IOException {
    String cell = row.cells().get(signal.position());
    double number = number(row, cell);
    if (codes.isEmpty()) {
      return number;
    }
    Optional<BigInteger> whole =
        CsvCells.isWhole(cell)
            ? Optional.of(new BigInteger(cell))
            : Optional.of(BigInteger.valueOf((long) number))
                .filter(
                    any -> number == Math.rint(number) && Math.abs(number) < LARGEST_EXACT_WHOLE);
    return whole
        .map(codes.get()::valueOf)
        .orElse(OptionalDouble.empty())
        .orElseThrow(
            () ->
                row.refusal("has " + Texts.quoted(cell) + ", which is none of the " + codes.get()));
  }

  private double resolution(String cell, double time) {
    if (time == 0) {
      return 0;
    }
    BigDecimal printed = new BigDecimal(cell);
    double digit = printed.ulp().doubleValue();
    boolean mayBeExact = printed.precision() < ROUNDED_DIGITS || CsvCells.isWhole(cell);
    return mayBeExact ? Math.min(digit, usualStep / 4) : digit;
  }

  private static double number(CsvRows.Row row, String cell) throws IOException {
    double number = CsvCells.isNumber(cell) ? Double.parseDouble(cell) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw row.notANumber(cell);
    }
    return number;
  }
}
