package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.language.quantity.Quantity;
import org.backporch.operations.text.Document;
import org.backporch.operations.text.TextFiles;
import org.backporch.runtime.job.OutputGuard;

/**
 * A row for each point of a sweep.
 *
 * @param figures the names of the margins and expectations. They are those of the nominal system,
 *     so that the tables of shards can be joined
 * @param guard knows the files that were read, which must not be written over
 */
public record SweepResult(
    List<String> parameters, List<String> figures, List<Row> rows, OutputGuard guard) {
  /**
   * One point. They count from 1.
   *
   * @param errors their codes
   * @param figures in volts, seconds, hertz and turns. An expectation that holds is 1
   */
  public record Row(
      long point, Map<String, Quantity> values, List<String> errors, Map<String, Number> figures) {}

  public String csv() {
    Stream<String> header =
        Stream.of(List.of("point"), parameters, List.of("errors"), figures).flatMap(List::stream);
    return Stream.concat(Stream.of(header.map(SweepResult::quoted)), rows.stream().map(this::cells))
        .map(cells -> cells.collect(Collectors.joining(",")))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  public void writeCsvTo(Path file) {
    Document.SWEEP.write(file, csv(), guard);
  }

  private Stream<String> cells(Row row) {
    return Stream.of(
            Stream.of(String.valueOf(row.point)),
            parameters.stream().map(name -> String.valueOf(row.values.get(name).toDouble())),
            Stream.of(quoted(String.join(" ", row.errors))),
            figures.stream().map(name -> Objects.toString(row.figures.get(name), "")))
        .flatMap(cells -> cells);
  }

  /**
   * No cell of text begins with a model's own text, so a spreadsheet cannot take one for a formula.
   */
  private static String quoted(String text) {
    return text.matches("[\\w. -]*")
        ? text
        : '"' + TextFiles.printable(text).replace("\"", "\"\"") + '"';
  }
}
