package org.backporch.runtime.io;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;

/** Follows one signal of a value change dump, and perhaps a clock, from moment to moment. */
final class VcdChanges implements Point.Source {
  private static final double OFTEN = 0.1;

  private final Words words;
  private final VcdHeader.Signal signal;
  private final Optional<String> clockId;
  private final Optional<Codes> codes;
  private final Levels levels;
  private final double tick;

  /** Not a number while any bit is unknown. */
  private double value = Double.NaN;

  private long valueLine;
  private long time;
  private long timeLine;
  private boolean clockHigh;
  private boolean due;
  private boolean begun;
  private boolean ended;
  private boolean changed;
  private double lastKnown;
  private long changesInPeriod;
  private long busyPeriods;
  private long crowdedPeriods;
  private long unknownLine;
  private double unknownTime;

  /** A real has no codes. The tick is the file's unit of time, in seconds. */
  VcdChanges(
      Words words,
      VcdHeader.Signal signal,
      Optional<VcdHeader.Signal> clock,
      Optional<Codes> codes,
      Levels levels,
      double tick) {
    this.words = words;
    this.signal = signal;
    this.codes = codes;
    this.levels = levels;
    this.tick = tick;
    clockId = clock.map(VcdHeader.Signal::id);
  }

  /**
   * With a clock, the value once each rising edge has had its effect. Without one, the value at
   * each time that the file lists. Unknown values are passed over at the start and at the end.
   */
  @Override
  public Optional<Point> next() throws IOException {
    while (!ended) {
      Point point = moment();
      if (due && !Double.isNaN(point.value())) {
        requireNoUnknown();
        begun = true;
        lastKnown = point.value();
        return Optional.of(point);
      } else if (due && begun && unknownLine == 0) {
        unknownLine = valueLine;
        unknownTime = point.time();
        if (clockId.isEmpty()) {
          // The last known value holds until here.
          return Optional.of(new Point(point.time(), tick, lastKnown, point.line()));
        }
      }
    }
    return Optional.empty();
  }

  /** The same, but a value that comes at the very last time is given a period to last. */
  Point.Source closedAfter(double period) {
    return () -> {
      Optional<Point> next = next();
      if (next.isPresent() || !changed || Double.isNaN(value)) {
        return next;
      }
      changed = false;
      return Optional.of(new Point(time * tick + period, tick, lastKnown, timeLine));
    };
  }

  /** Whether, so far, it often changes more than once from one edge to the next. */
  boolean outrunsClock() {
    return crowdedPeriods > OFTEN * busyPeriods;
  }

  private void requireNoUnknown() throws IOException {
    if (unknownLine > 0) {
      throw new IOException(
          "line "
              + unknownLine
              + " gives "
              + Texts.quoted(signal.toString())
              + " unknown bits at "
              + Unit.words(unknownTime, "s")
              + ", amid the signal");
    }
  }

  /** Applies all the changes of the present time. */
  private Point moment() throws IOException {
    boolean wasHigh = clockHigh;
    long now = time;
    long line = timeLine;
    changed = false;
    while (time == now && !ended) {
      Optional<String> word = words.next();
      ended = word.isEmpty();
      if (word.isPresent()) {
        take(word.get());
      }
    }
    due = clockId.isEmpty() || clockHigh && !wasHigh;
    changesInPeriod += changed && begun ? 1 : 0;
    if (due) {
      busyPeriods += changesInPeriod > 0 ? 1 : 0;
      crowdedPeriods += changesInPeriod > 1 ? 1 : 0;
      changesInPeriod = 0;
    }
    return new Point(now * tick, tick, levels.volts(value), line);
  }

  private void take(String word) throws IOException {
    switch (word.charAt(0)) {
      case '#' -> advanceTo(word);
      case 'b', 'B', 'r', 'R', 's', 'S' ->
          change(
              words.next().orElseThrow(() -> words.refusal("ends in the middle of a change")),
              word.substring(1));
      case '$' -> {
        if (word.equals("$comment")) {
          VcdHeader.rest(words);
        }
      }
      default -> {
        if (word.length() < 2 || "01xXzZuUwWlLhH-".indexOf(word.charAt(0)) < 0) {
          throw words.refusal("has " + Texts.quoted(word) + " where a change belongs");
        }
        change(word.substring(1), word.substring(0, 1));
      }
    }
  }

  private void advanceTo(String word) throws IOException {
    long next;
    try {
      next = Long.parseLong(word.substring(1));
    } catch (NumberFormatException malformed) {
      throw words.refusal("has " + Texts.quoted(word) + " where a time belongs");
    }
    if (next < time) {
      throw words.refusal("has the time " + next + ", which is before " + time);
    }
    time = next;
    timeLine = words.line();
  }

  private void change(String id, String text) throws IOException {
    if (clockId.isPresent() && clockId.get().equals(id)) {
      clockHigh = text.equals("1") || text.equalsIgnoreCase("h");
    }
    if (id.equals(signal.id())) {
      value = codes.isPresent() ? code(text) : real(text);
      valueLine = words.line();
      changed = true;
    }
  }

  private double real(String text) throws IOException {
    if (!CsvCells.isSample(text)) {
      throw words.refusal("has " + Texts.quoted(text) + " where a number belongs");
    }
    return CsvCells.isNumber(text) ? Double.parseDouble(text) : Double.NaN;
  }

  /** VHDL's weak levels count as their strong ones. */
  private double code(String text) throws IOException {
    String bits = text.toLowerCase(Locale.ROOT).replace('h', '1').replace('l', '0');
    if (bits.isEmpty()
        || bits.length() > Math.max(1, signal.width())
        || bits.chars().anyMatch(bit -> "01xzuw-".indexOf(bit) < 0)) {
      throw words.refusal(
          "has " + Texts.quoted(text) + " where " + signal.width() + " bits belong");
    } else if (bits.chars().anyMatch(bit -> bit != '0' && bit != '1')) {
      return Double.NaN;
    }
    BigInteger number = new BigInteger(bits, 2);
    // A narrow signed code in a wide variable has its sign in all the upper bits.
    boolean negative =
        codes.get().signed()
            && number.bitLength() == signal.width()
            && signal.width() > codes.get().width();
    return codes
        .get()
        .valueOf(negative ? number.subtract(BigInteger.ONE.shiftLeft(signal.width())) : number)
        .orElseThrow(
            () ->
                words.refusal(
                    "has " + Texts.quoted(text) + ", which is none of the " + codes.get()));
  }
}
