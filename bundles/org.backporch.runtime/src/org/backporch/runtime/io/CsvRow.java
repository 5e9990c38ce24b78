package org.backporch.runtime.io;

import java.io.IOException;
import java.util.List;

/**
 * One line of a table.
 *
 * @param cells without the empty ones at its end
 * @param written how many it has with those
 * @param unfinished whether the file ends in it
 */
record CsvRow(String text, List<String> cells, int written, long line, boolean unfinished) {
  /** Empty beyond its end. */
  String cell(int position) {
    return position < cells.size() ? cells.get(position) : "";
  }

  boolean beginsWithSample() {
    return CsvCells.isSample(cell(0));
  }

  /** Whether it has numbers in all cells but the first. */
  boolean endsWithNumbers() {
    return cells.size() > 1 && cells.stream().skip(1).allMatch(CsvCells::isNumber);
  }

  void requireWidth(int width) throws IOException {
    if (cells.size() > width || written < width) {
      throw beginsWithSample() || cell(0).isEmpty()
          ? refusal("has " + cells.size() + " columns, and the table has " + width)
          : notANumber(cell(0));
    }
  }

  IOException notANumber(String cell) {
    return refusal(
        "has " + (cell.isEmpty() ? "nothing" : Texts.quoted(cell)) + " where a number belongs");
  }

  IOException refusal(String why) {
    return new IOException("line " + line + " " + why);
  }
}
