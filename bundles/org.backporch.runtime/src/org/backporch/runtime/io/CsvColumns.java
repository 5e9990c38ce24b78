package org.backporch.runtime.io;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides which of a table's columns is the signal, and which holds its times. */
final class CsvColumns {

  private final List<CsvColumn> all;
  private final SignalRequest request;
  private final Optional<CsvColumn> titledTime;
  private final Optional<CsvColumn> time;
  private final List<CsvColumn> signals;

  /** With a stated rate, a column that merely rises is a time only if it agrees with that. */
  CsvColumns(List<CsvColumn> all, SignalRequest request, OptionalDouble stated) throws IOException {
    this.all = all;
    this.request = request;
    titledTime = findTitledTime();
    Optional<String> named = request.settings().text(FileOption.TIME);
    if (named.isEmpty()) {
      time = titledTime.or(() -> risingColumn(stated));
    } else {
      time =
          named.get().equals("none")
              ? Optional.empty()
              : Optional.of(only(named.get(), FileOption.TIME));
    }

    signals =
        all.stream()
            .filter(column -> column.hasNumbers() && !isIndex(column))
            .filter(
                column ->
                    Stream.concat(time.stream(), titledTime.stream())
                        .noneMatch(times -> isCopy(column, times)))
            .toList();
  }

  private Optional<CsvColumn> findTitledTime() {
    List<CsvColumn> titled = all.stream().filter(column -> column.title().speaksOfTime()).toList();
    return titled.stream()
        .filter(CsvColumn::rises)
        .findFirst()
        .or(
            () ->
                titled.stream()
                    .filter(
                        column ->
                            all.size() > 1
                                && (column.title().namesTime() || column.position() == 0))
                    .findFirst());
  }

  private Optional<CsvColumn> risingColumn(OptionalDouble stated) {
    List<CsvColumn> others =
        all.stream().filter(column -> column.hasNumbers() && !isIndex(column)).toList();
    return others.stream()
        .findFirst()
        .filter(first -> others.size() > 1 && (first.rises() || first.cells().size() == 1))
        .filter(first -> !first.title().speaksOfVolts() && !isAskedFor(first))
        .filter(first -> stated.isEmpty() || isInSomeUnit(first.meanStep() * stated.getAsDouble()));
  }

  /** Whether a step is the period in seconds, milliseconds and so on. */
  static boolean isInSomeUnit(double ratio) {
    double thousands = Math.log10(ratio) / 3;
    return Math.abs(thousands - Math.rint(thousands)) < 0.01;
  }

  private boolean isAskedFor(CsvColumn column) {
    return !column.title().name().isEmpty()
        && column.title().name().equals(CsvTitle.plain(request.channel()));
  }

  private boolean isIndex(CsvColumn column) {
    CsvTitle title = column.title();
    boolean first = column.position() == 0;
    // An x is as often a time as a number.
    boolean titled = title.namesIndex() && !title.text().isEmpty() && !title.name().equals("x");
    if (all.size() == 1) {
      return false;
    } else if (column.counts()) {
      return titled
          || first && (title.namesIndex() || !title.speaksOfVolts() && !isAskedFor(column));
    }
    return titled
        && first
        && !isAskedFor(column)
        && column.cells().stream().allMatch(CsvCells::isWhole);
  }

  /** Simulators repeat the times before each signal, and people add them in another unit. */
  private boolean isCopy(CsvColumn column, CsvColumn times) {
    return column == times
        || !isAskedFor(column)
            && all.size() > 2
            && (column.cells().equals(times.cells())
                || column.rises() && column.title().speaksOfTime());
  }

  private CsvColumn only(String name, FileOption option) throws Unsettled {
    List<CsvColumn> found = all.stream().filter(column -> column.answersTo(name)).toList();
    if (found.size() != 1) {
      throw new Unsettled(
          (found.isEmpty() ? "it has no column " : "it has more than one column ")
              + Texts.quoted(name)
              + "; choose from "
              + Texts.listed(all),
          option,
          "NUMBER");
    }
    return found.get(0);
  }

  Optional<CsvColumn> time() {
    return time;
  }

  /** The column that numbers the rows, where there is one. */
  Optional<CsvColumn> index() {
    return all.stream().filter(this::isIndex).findFirst();
  }

  /** Titles are doubtful where only spaces part them, as they do the words of a caption. */
  CsvColumn signal(boolean doubtfulTitles) throws IOException {
    Optional<String> named = request.settings().text(FileOption.COLUMN);
    if (named.isPresent()) {
      CsvColumn chosen = only(named.get(), FileOption.COLUMN);
      if (!signals.contains(chosen) && chosen.hasNumbers()) {
        throw notASignal(chosen);
      }
      return chosen;
    } else if (signals.isEmpty()) {
      // A column with no numbers is refused at its first line.
      return all.stream()
          .filter(column -> !column.hasNumbers())
          .findFirst()
          .orElseThrow(
              () ->
                  new IOException(
                      "it holds no signal, only " + (time.isPresent() ? "times" : "row numbers")));
    }
    String channel = CsvTitle.plain(request.channel());
    return Stream.<Predicate<CsvColumn>>of(
            column -> true,
            this::isAskedFor,
            column -> column.title().name().split(" ", -1)[0].equals(channel),
            column -> column.title().speaksOfVolts())
        .map(rule -> signals.stream().filter(rule).toList())
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst()
        .filter(found -> signals.size() == 1 || !(doubtfulTitles && mayBeTimes(found)))
        .orElseThrow(this::several);
  }

  /** A caption can look like titles, and so give the times the signal's name. */
  private boolean mayBeTimes(CsvColumn column) {
    return time.isEmpty()
        && column == signals.get(0)
        && column.rises()
        && column.title().unit().isEmpty();
  }

  /** For a table with no known rate, in which some other column may hold the times. */
  void requireNoHiddenTimes(CsvColumn signal) throws Unsettled {
    Optional<CsvColumn> rising =
        signals.stream()
            .filter(column -> column != signal && column.rises() && !column.title().speaksOfVolts())
            .findFirst();
    if (rising.isPresent() && time.isEmpty() && !request.settings().has(FileOption.TIME)) {
      throw new Unsettled(
          "its column " + rising.get() + " rises as times do; name it, or none, as the times",
          FileOption.TIME,
          String.valueOf(rising.get().position() + 1));
    }
  }

  private IOException notASignal(CsvColumn chosen) {
    String cause =
        "its column " + chosen + (isIndex(chosen) ? " numbers the rows" : " holds the times");
    return time.equals(Optional.of(chosen)) && titledTime.isEmpty()
        ? new Unsettled(
            cause + ", to judge by its rise; if it has no times, say so", FileOption.TIME, "none")
        : new Unsettled(
            cause + "; choose from " + Texts.listed(signals), FileOption.COLUMN, "NUMBER");
  }

  private Unsettled several() {
    return new Unsettled(
        "its columns " + Texts.listed(signals) + " could each be the signal; choose one",
        FileOption.COLUMN,
        String.valueOf(signals.get(0).position() + 1));
  }
}
