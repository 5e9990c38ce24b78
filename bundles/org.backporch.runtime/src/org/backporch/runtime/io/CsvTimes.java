package org.backporch.runtime.io;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Gives a table's values an even rate: from its times, from what it states, or from the user. */
final class CsvTimes {
  /** Uneven points are joined at up to this many times the model's rate, and then filtered. */
  private static final int MOST_OVERSAMPLING = 16;

  /** Times that repeat must pass this many values to give the rate. */
  private static final int FEWEST_TICKS = 100;

  private final CsvColumns columns;
  private final OptionalDouble stated;
  private final SignalRequest request;
  private final Optional<CsvColumn> times;
  private final Optional<Unit> unit;

  CsvTimes(CsvColumns columns, CsvPreamble preamble, OptionalDouble stated, SignalRequest request) {
    this.columns = columns;
    this.stated = stated;
    this.request = request;
    times = columns.time().filter(any -> stated.isEmpty() || !preamble.isFromSigrok());
    unit = times.flatMap(column -> column.title().unit().or(preamble::timeUnit));
  }

  /** The times, or else the row numbers, in which a gap must show as well. */
  Optional<CsvColumn> column() {
    return times.or(
        () ->
            columns
                .index()
                .filter(index -> index.rises() && !request.settings().has(FileOption.TIME)));
  }

  /** Times without a unit are in seconds, unless the file gives cause to doubt that. */
  double secondsPerUnit(List<String> looseText) throws Unsettled {
    if (times.isEmpty()) {
      boolean rateless = stated.isEmpty() && request.rate().isEmpty() && column().isPresent();
      if (rateless && CsvPreamble.mentionedIn(looseText, Unit.Kind.TIME).isPresent()) {
        throw new Unsettled(
            "its column "
                + column().get()
                + " may number the rows or hold their times; give the rate",
            FileOption.RATE,
            "RATE");
      }
      return 1;
    } else if (unit.filter(found -> found.is(Unit.Kind.TIME)).isPresent()) {
      return unit.get().factor();
    } else if (stated.isPresent() && times.get().meanStep() > 0) {
      double ratio = times.get().meanStep() * stated.getAsDouble();
      double factor = Math.pow(1000, -Math.rint(Math.log10(ratio) / 3));
      if (factor != 1 && !CsvColumns.isInSomeUnit(ratio) && request.rate().isEmpty()) {
        throw unknownUnit();
      }
      return factor;

    } else if (request.rate().isEmpty()
        && (unit.isPresent() || CsvPreamble.mentionedIn(looseText, Unit.Kind.TIME).isPresent())) {
      throw unknownUnit();
    }
    return 1;
  }

  private Unsettled unknownUnit() {
    return new Unsettled(
        "the unit of the times in its column "
            + times.orElseThrow()
            + " is not clear; put it in the title, as in 'time (ns)', or give the rate",
        FileOption.RATE,
        "RATE");
  }

  /** Codes are held from one time to the next, as a register holds them. */
  TakenSignal signal(Point.Source points, boolean areCodes) throws IOException {
    Timeline line = new Timeline(points);
    if (times.isEmpty()) {
      return taken(column().isPresent() ? numbered(line) : line.untimed(), stated, "as it states");
    } else if (line.backwards().isPresent()) {
      throw Regridding.backwards(line.backwards().get());
    }
    boolean repeats = line.advances() && repeatsOften(line);
    if (!line.advances() || repeats && (stated.isPresent() || request.rate().isPresent())) {
      if (line.start().size() > 1 && stated.isEmpty() && request.rate().isEmpty()) {
        throw new Unsettled(
            "line "
                + line.start().get(1).line()
                + " has a time that does not advance; give the rate",
            FileOption.RATE,
            "RATE");
      }
      return taken(line.untimed(), stated, "as it states");
    }
    return timed(line, repeats, areCodes);
  }

  /** Times that were printed with too few digits repeat, and then all go on by one digit. */
  private boolean repeatsOften(Timeline line) {
    long distinct = line.start().stream().mapToDouble(Point::time).distinct().count();
    return !request.settings().has(FileOption.TIME)
        && distinct < 0.9 * line.start().size()
        && line.span() < 1.5 * (distinct - 1) * line.usualStep();
  }

  private TakenSignal timed(Timeline line, boolean repeats, boolean areCodes) throws IOException {
    double likely = request.rate().orElse(request.modelRate());
    OptionalDouble even = line.evenRate(stated.orElse(likely), likely);
    boolean trusted = request.settings().has(FileOption.TIME);
    boolean sparse = line.usualStep() * likely > Resampler.MOST;
    boolean coarse = repeats && line.span() < FEWEST_TICKS * line.usualStep();
    if (even.isPresent() && !coarse && (line.isWhole() || !trusted)) {
      if (sparse && unit.isEmpty() && request.rate().isEmpty()) {
        throw unknownUnit();
      }
      return taken(
          line.evenly(even.getAsDouble(), this::gapBefore),
          even,
          unit.isEmpty() && stated.isEmpty()
              ? "from its times, taken as seconds"
              : "from its times");
    } else if (sparse && unit.isEmpty()) {
      throw new IOException(
          "the times in its column "
              + times.get()
              + " are uneven and have no unit; put it in the title, as in 'time (ns)'");
    }
    return regridded(line, likely, repeats, areCodes);
  }

  private TakenSignal regridded(Timeline line, double likely, boolean repeats, boolean areCodes)
      throws IOException {
    boolean held =
        areCodes
            || line.start().stream().allMatch(point -> point.value() == 0 || point.value() == 1)
                && isChangesOnly(line);
    if (!request.settings().has(FileOption.TIME) && !held && line.afterGap().isPresent()) {
      throw gapBefore(line.afterGap().get());
    } else if (repeats) {
      throw new Unsettled(
          "many of its times repeat; if they mark steps, name the column of times, and if they have"
              + " too few digits, give the rate",
          FileOption.RATE,
          "RATE");
    }
    double finer = Math.min(MOST_OVERSAMPLING, Math.ceil(0.99 / (line.usualStep() * likely)));
    double rate = request.rate().isPresent() || held ? likely : likely * Math.max(1, finer);
    return new TakenSignal(
        new RatedSignal(new Regridding(line, rate, held).inBlocks(), OptionalDouble.of(rate)),
        (held ? "held" : "interpolated")
            + " between its uneven times"
            + (unit.isEmpty() ? ", taken as seconds," : "")
            + " at "
            + Unit.words(rate, "Hz"));
  }

  /** A logic analyser lists a row where some channel changes, so no level is a short ramp. */
  private static boolean isChangesOnly(Timeline line) {
    return line.start().size() > 2
        && IntStream.range(1, line.start().size())
                .filter(at -> line.start().get(at).value() != line.start().get(at - 1).value())
                .count()
            >= line.start().size() - 2;
  }

  private Unsettled gapBefore(Point point) {
    return new Unsettled(
        "line "
            + point.line()
            + " has a time that breaks the even spacing of the others, so rows may be lost; to"
            + " interpolate all the same, name the times",
        FileOption.TIME,
        String.valueOf(times.orElseThrow().position() + 1));
  }

  /** Row numbers go up by one, or the rate that goes with them is in doubt. */
  private Samples numbered(Timeline line) {
    double[] last = {Double.NaN};
    return () -> {
      Optional<Point> next = line.next();
      if (next.isPresent() && Math.abs(next.get().time() - last[0] - 1) > 0) {
        throw new Unsettled(
            "the row number in line "
                + next.get().line()
                + " is not one more than the last, so rows may be lost; to ignore the numbers, say"
                + " so",
            FileOption.TIME,
            "none");
      }
      next.ifPresent(point -> last[0] = point.time());
      return next.map(point -> OptionalDouble.of(point.value())).orElse(OptionalDouble.empty());
    };
  }

  private TakenSignal taken(Samples samples, OptionalDouble own, String source) {
    return new TakenSignal(request.rated(samples.inBlocks(), own), request.rateWords(own, source));
  }
}
