package org.backporch.runtime.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Reads the values of one column in volts, with their times where the table has some. */
final class CsvReader implements Point.Source {
  /** A time with fewer digits may well be exact. Before an exponent, one digit less will do. */
  private static final int ROUNDED_DIGITS = 4;

  private static final double LARGEST_EXACT_WHOLE = 0x1p53;

  private static final double OVER_RANGE = 9.9e37;

  /** After so many numbers of one length, a shorter one at the file's very end has been cut. */
  private static final int ALIKE_ROWS = 8;

  static final int DECIMAL = 10;

  private final CsvRows rows;
  private final int radix;
  private final int width;
  private final CsvColumn signal;
  private final Optional<CsvColumn> times;
  private final Optional<Codes> codes;
  private final Levels levels;
  private final double secondsPerUnit;
  private final double usualStep;
  private final OptionalInt usualTail;
  private boolean begun;
  private Optional<BigDecimal> origin = Optional.empty();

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
    radix = rows.radixOf(signal.position());
    this.signal = signal;
    this.times = times;
    this.codes = codes;
    this.levels = levels;
    this.secondsPerUnit = secondsPerUnit;
    usualStep = times.map(CsvColumn::meanStep).map(Math::abs).orElse(0.0);
    List<String> whole = signal.cells().subList(0, signal.cells().size() - 1);
    usualTail =
        whole.size() >= ALIKE_ROWS && whole.stream().map(CsvReader::tail).distinct().count() == 1
            ? OptionalInt.of(tail(whole.get(0)))
            : OptionalInt.empty();
  }

  @Override
  public Optional<Point> next() throws IOException {
    Optional<CsvRow> next = rows.next();
    while (!begun
        && next.filter(first -> CsvCells.isUnknown(first.cell(signal.position()))).isPresent()) {
      next = rows.next();
    }
    if (next.isEmpty()) {
      return Optional.empty();
    }
    begun = true;
    CsvRow row = next.get();
    row.requireWidth(width);
    double value = levels.volts(value(row));
    if (times.isEmpty()) {
      return Optional.of(new Point(0, 0, value, row.line()));
    }
    String cell = row.cell(times.get().position());
    BigDecimal time = CsvCells.exact(cell, number(row, cell));
    // Counted from the first, since a double has too few digits for a date and its nanoseconds.
    origin = Optional.of(origin.orElse(time));
    return Optional.of(
        new Point(
            time.subtract(origin.get(), MathContext.DECIMAL64).doubleValue() * secondsPerUnit,
            resolution(cell, time) * secondsPerUnit,
            value,
            row.line()));
  }

  /** The length of a number from its point on. */
  private static int tail(String cell) {
    return cell.indexOf('.') < 0 ? 0 : cell.length() - cell.indexOf('.');
  }

  private double value(CsvRow row) throws IOException {
    String cell = row.cell(signal.position());
    if (radix != DECIMAL) {
      boolean sound =
          !cell.isEmpty() && cell.chars().allMatch(digit -> Character.digit(digit, radix) >= 0);
      return code(row, cell, sound ? Optional.of(new BigInteger(cell, radix)) : Optional.empty());
    }
    double number = number(row, cell);
    if (row.unfinished()
        && signal.position() == row.written() - 1
        && tail(cell) < usualTail.orElse(0)) {
      throw row.refusal("is cut short, within the number " + Texts.quoted(cell));
    } else if (Math.abs(number) >= OVER_RANGE && Math.abs(number) < 1e38) {
      throw row.refusal(
          "has " + Texts.quoted(cell) + ", with which instruments mark a value beyond their range");
    }
    if (codes.isEmpty()) {
      return number;
    }
    Optional<BigInteger> whole =
        CsvCells.isWhole(cell)
            ? Optional.of(new BigInteger(cell))
            : Optional.of(BigInteger.valueOf((long) number))
                .filter(
                    any -> number == Math.rint(number) && Math.abs(number) < LARGEST_EXACT_WHOLE);
    return code(row, cell, whole);
  }

  private double code(CsvRow row, String cell, Optional<BigInteger> whole) throws IOException {
    return whole
        .map(codes.get()::valueOf)
        .orElse(OptionalDouble.empty())
        .orElseThrow(
            () ->
                row.refusal("has " + Texts.quoted(cell) + ", which is none of the " + codes.get()));
  }

  /** That of its last digit, or of the binary number that it was printed from. */
  private double resolution(String cell, BigDecimal time) {
    if (time.signum() == 0) {
      return 0;
    }
    double digit = time.ulp().doubleValue();
    double value = time.doubleValue();
    boolean hasExponent = cell.indexOf('e') > 0 || cell.indexOf('E') > 0;
    if (time.precision() < ROUNDED_DIGITS - (hasExponent ? 1 : 0) || CsvCells.isWhole(cell)) {
      return Math.min(digit, usualStep / 4);
    }
    boolean single = Math.abs((float) value - value) <= digit;
    return digit
        + (single
            ? Math.min(2 * Math.ulp((float) value), 2 * usualStep)
            : Math.min(Math.ulp(value), usualStep));
  }

  private static double number(CsvRow row, String cell) throws IOException {
    double number = CsvCells.isNumber(cell) ? Double.parseDouble(cell) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw row.notANumber(cell);
    }
    return number;
  }
}
