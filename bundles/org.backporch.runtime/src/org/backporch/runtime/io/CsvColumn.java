package org.backporch.runtime.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One column of a table, with what its first rows show.
 *
 * @param position from 0
 * @param cells empty where a row is too short
 */
record CsvColumn(int position, CsvTitle title, List<String> cells) {
  /** The share of its steps that may go back, in a column that is still meant as times. */
  private static final double STRAY = 0.05;

  private double[] steps() {
    List<BigDecimal> values =
        cells.stream()
            .filter(cell -> CsvCells.isNumber(cell) && Double.isFinite(Double.parseDouble(cell)))
            .map(cell -> CsvCells.exact(cell, Double.parseDouble(cell)))
            .toList();
    return IntStream.range(1, values.size())
        .mapToDouble(
            at -> values.get(at).subtract(values.get(at - 1), MathContext.DECIMAL64).doubleValue())
        .toArray();
  }

  /** Whether it goes up by one in each row. */
  boolean counts() {
    return cells.size() > 1
        && cells.stream().allMatch(CsvCells::isNumber)
        && DoubleStream.of(steps()).allMatch(step -> step == 1);
  }

  /** Whether it goes up as times do. Rounded times may repeat. */
  boolean rises() {
    double[] steps = steps();
    long up = DoubleStream.of(steps).filter(step -> step > 0).count();
    long down = DoubleStream.of(steps).filter(step -> step < 0).count();
    return up >= Math.min(3, Math.max(1, steps.length)) && down <= STRAY * up;
  }

  double meanStep() {
    return DoubleStream.of(steps()).average().orElse(0);
  }

  boolean hasNumbers() {
    return cells.stream().anyMatch(cell -> CsvCells.isSample(cell) || CsvCells.isUnknown(cell));
  }

  /** Whether it holds only whole numbers, and more than logic levels. */
  boolean looksLikeCodes() {
    List<String> known = cells.stream().filter(cell -> !CsvCells.isUnknown(cell)).toList();
    return known.stream().allMatch(CsvCells::isWhole)
        && (known.isEmpty() || !known.stream().allMatch(cell -> cell.matches("[01]")));
  }

  /** By its whole title, its title without the unit, or its number from 1. */
  boolean answersTo(String name) {
    return CsvCells.isWhole(name)
        ? name.equals(String.valueOf(position + 1))
        : title.text().equalsIgnoreCase(name)
            || !title.name().isEmpty() && title.name().equals(CsvTitle.plain(name));
  }

  @Override
  public String toString() {
    return (position + 1) + (title.text().isEmpty() ? "" : " " + Texts.quoted(title.text()));
  }
}
