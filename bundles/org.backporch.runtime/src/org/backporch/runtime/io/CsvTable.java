package org.backporch.runtime.io;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes a signal of a table: chooses its column, its unit and its rate, and says which. */
final class CsvTable {
  private static final Pattern ONE_DECIMAL = Pattern.compile("[+−-]?\\d+(,\\d+)?([eE][+−-]?\\d+)?");

  private static final int MOST_EMPTY_COLUMNS = 8;
  private static final int WIDEST_FOR_EACH_ROW = 16;

  private final CsvRows rows;
  private final CsvPreamble preamble;
  private final SignalRequest request;

  private CsvTable(CsvRows rows, SignalRequest request) {
    this.rows = rows;
    this.request = request;
    preamble = new CsvPreamble(rows.remarks());
  }

  /** Bare whole numbers are taken as they are only where they are not expected to be codes. */
  static TakenSignal read(Reader text, SignalRequest request, boolean codesLikely)
      throws IOException {
    CsvRows rows = new CsvRows(text);
    return rows.sample().isEmpty()
        ? new TakenSignal(
            request.rated((buffer, count) -> 0, OptionalDouble.empty()), Optional.empty())
        : new CsvTable(rows, request).signal(codesLikely);
  }

  private TakenSignal signal(boolean codesLikely) throws IOException {
    if (hasDecimalCommas()) {
      rows.expectDecimalCommas();
    }
    List<CsvColumn> all = columns(width());
    boolean titledTimes = all.stream().map(CsvColumn::title).anyMatch(CsvTitle::namesTime);
    OptionalDouble stated = statedRate(titledTimes);
    CsvColumns columns = new CsvColumns(all, request, stated);
    requireNoBareDecimals(columns, all);
    CsvColumn signal = columns.signal(hasSingleTitle());
    if (stated.isEmpty() && request.rate().isEmpty()) {
      columns.requireNoHiddenTimes(signal);
    }
    FileSettings settings = request.settings();
    Optional<Codes> codes =
        settings.has(FileOption.CODES) || rows.radixOf(signal.position()) != CsvReader.DECIMAL
            ? Optional.of(Codes.stated(settings))
            : Optional.empty();
    Optional<Unit> unit =
        signal.title().unit().or(() -> preamble.valueUnit(all.size() - 1 - signal.position()));
    if (codes.isEmpty() && !settings.has(FileOption.SCALE)) {
      requireKnownUnit(signal, unit, all, codesLikely);
    }
    Levels usual =
        codes
            .map(Codes::levels)
            .orElse(
                new Levels(
                    0,
                    unit.filter(found -> found.is(Unit.Kind.VOLTAGE)).map(Unit::factor).orElse(1.0),
                    false));
    Levels levels = usual.adjusted(settings);
    CsvTimes times = new CsvTimes(columns, preamble, stated, request);
    TakenSignal timed =
        times.signal(
            new CsvReader(
                rows,
                all.size(),
                signal,
                times.column(),
                codes,
                levels,
                times.secondsPerUnit(loose(all))),
            codes.isPresent());
    String scale =
        codes.isPresent()
            ? "as " + codes.get() + " " + levels
            : !levels.equals(usual)
                ? levels.toString()
                : unit.filter(found -> found.is(Unit.Kind.VOLTAGE))
                    .map(found -> "in " + found.symbol())
                    .orElse(
                        signal.looksLikeCodes()
                            ? "as it is, although its whole numbers may be codes"
                            : "with no unit, so as it is");
    return new TakenSignal(
        timed.signal(),
        "column " + signal + ", " + scale + ", " + timed.account().orElseThrow() + doubtOf(all));
  }

  /** Whether the line above the numbers is one cell, or has only spaces between its words. */
  private boolean hasSingleTitle() {
    List<String> above = rows.preamble();
    return !above.isEmpty() && CsvCells.of(above.get(above.size() - 1)).size() == 1;
  }

  private String doubtOf(List<CsvColumn> all) {
    List<String> cells = all.get(0).cells();
    boolean mayBeTitle =
        all.size() == 1
            && rows.preamble().isEmpty()
            && cells.get(0).equals("0")
            && cells.stream().skip(1).noneMatch(CsvCells::isWhole);
    return mayBeTitle
        ? "; its first line is taken as a sample, although pandas writes 0 as a title"
        : "";
  }

  /** The user's rate, or the table's own times, make an unclear statement harmless. */
  private OptionalDouble statedRate(boolean titledTimes) throws Unsettled {
    try {
      return preamble.rate();
    } catch (Unsettled unclear) {
      if (request.rate().isEmpty() && !titledTimes) {
        throw unclear;
      }
      return OptionalDouble.empty();
    }
  }

  private void requireNoBareDecimals(CsvColumns columns, List<CsvColumn> all) throws Unsettled {
    CsvRow row = rows.sample().get(Math.min(1, rows.sample().size() - 1));
    if (row.cells().size() == 2
        && mayBeDecimals()
        && all.get(0).title().equals(CsvTitle.NONE)
        && columns.time().isEmpty()
        && columns.index().isEmpty()
        && !request.settings().has(FileOption.COLUMN)) {
      throw new Unsettled(
          "line "
              + row.line()
              + " has two numbers, or one with a decimal comma; put a title above a single column,"
              + " or choose one of two",
          FileOption.COLUMN,
          "2");
    }
  }

  private boolean mayBeDecimals() {
    return rows.sample().stream()
        .map(row -> row.text().strip())
        .allMatch(ONE_DECIMAL.asMatchPredicate());
  }

  /** Under a single title, 0,5 is one number. */
  private boolean hasDecimalCommas() {
    if (!hasSingleTitle() || !mayBeDecimals()) {
      return false;
    }
    List<CsvColumn> pair = columns(2);
    boolean numbered = pair.get(0).counts() && rows.sample().size() > 3;
    return !numbered && pair.stream().allMatch(column -> column.title().equals(CsvTitle.NONE));
  }

  /**
   * A titled column with no values still counts, or the times beside it might pass for the signal.
   */
  private int width() throws IOException {
    int written = rows.sample().get(0).written();
    int filled =
        rows.sample().stream()
            .mapToInt(row -> Math.min(written, row.cells().size()))
            .max()
            .orElseThrow();
    int width =
        IntStream.rangeClosed(
                filled + 1, Math.min(Math.max(written, filled + 1), filled + MOST_EMPTY_COLUMNS))
            .filter(wider -> isTitledAs(wider, written))
            .findFirst()
            .orElse(filled);
    if (width > WIDEST_FOR_EACH_ROW * (rows.sample().size() + 1)
        && !request.settings().has(FileOption.COLUMN)) {
      throw new IOException(
          "it has far more columns than rows, but a signal runs down a column; write it"
              + " transposed");
    }
    for (CsvRow row : rows.sample()) {
      row.requireWidth(width);
    }
    return width;
  }

  /** Spaces before the titles are more likely an indent than an index with no title. */
  private boolean isTitledAs(int width, int written) {
    List<CsvTitle> titles = columns(width).stream().map(CsvColumn::title).toList();
    return titles.stream().anyMatch(CsvTitle::namesTime)
        && !titles.get(width - 1).text().isEmpty()
        && (width <= written || !titles.get(0).text().isEmpty());
  }

  private List<CsvColumn> columns(int width) {
    List<CsvTitle> titles =
        CsvTitles.of(rows.preamble(), width, CsvCells.separatorOf(rows.sample().get(0).text()));
    return IntStream.range(0, width)
        .mapToObj(
            at ->
                new CsvColumn(
                    at, titles.get(at), rows.sample().stream().map(row -> row.cell(at)).toList()))
        .toList();
  }

  /** The text above the table, less the titles whose units are accounted for. */
  private List<String> loose(List<CsvColumn> all) {
    List<String> accounted =
        all.stream()
            .map(CsvColumn::title)
            .filter(title -> title.unit().isPresent())
            .map(CsvTitle::text)
            .toList();
    return rows.preamble().stream()
        .flatMap(line -> CsvCells.of(line).stream())
        .filter(
            cell ->
                accounted.stream()
                    .noneMatch(
                        title ->
                            title.contains(cell) || cell.contains(title) && title.length() > 2))
        .toList();
  }

  private void requireKnownUnit(
      CsvColumn signal, Optional<Unit> unit, List<CsvColumn> all, boolean codesLikely)
      throws Unsettled {
    Optional<Unit> mentioned = CsvPreamble.mentionedIn(loose(all), Unit.Kind.VOLTAGE);
    if (unit.filter(
            found ->
                found.is(Unit.Kind.FOREIGN) || !found.is(Unit.Kind.VOLTAGE) && found.factor() != 1)
        .isPresent()) {
      throw new Unsettled(
          "its column "
              + signal
              + " is in "
              + Texts.quoted(unit.get().symbol())
              + ", not in volts; give the worth of a 1",
          FileOption.SCALE,
          "VOLTAGE");
    } else if (unit.isEmpty() && mentioned.isPresent()) {
      throw new Unsettled(
          "its column "
              + signal
              + " has no unit, but the text above speaks of "
              + mentioned.get().symbol()
              + "; give the worth of a 1",
          FileOption.SCALE,
          "1" + mentioned.get().symbol());
    } else if (unit.isEmpty() && codesLikely && signal.looksLikeCodes()) {
      throw new Unsettled(
          "its column "
              + signal
              + " holds whole numbers with no unit; give their scale, or say how they are coded",
          FileOption.CODES,
          "CODING, such as u8 or s10");
    }
  }
}
