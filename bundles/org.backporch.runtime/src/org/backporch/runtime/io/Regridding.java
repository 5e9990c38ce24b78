package org.backporch.runtime.io;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;

/** Samples points of any spacing at an even rate, from the first of them to the last. */
final class Regridding implements Samples {
  /** The most samples between two points. More is likelier a damaged time than a signal. */
  static final int LONGEST_STEP = 1 << 24;

  /** Of a period. A held value is read this late, clear of changes on whole and half periods. */
  private static final double HELD_DELAY = 0.25;

  private static final double SLACK = 1e-6;

  private final Point.Source source;
  private final double rate;
  private final boolean held;
  private Optional<Point> before = Optional.empty();
  private Optional<Point> after = Optional.empty();
  private double origin;
  private long given;

  /** Values are either held until the next point, or joined by straight lines. */
  Regridding(Point.Source source, double rate, boolean held) {
    this.source = source;
    this.rate = rate;
    this.held = held;
  }

  @Override
  public OptionalDouble next() throws IOException {
    if (before.isEmpty()) {
      before = source.next();
      if (before.isEmpty()) {
        return OptionalDouble.empty();
      }
      origin = before.get().time();
      after = following(before.get());
    }
    double wanted = given + (held ? HELD_DELAY : 0);
    while (after.isPresent() && position(after.get()) <= wanted + SLACK) {
      before = after;
      after = following(before.get());
    }
    Point last = before.get();
    if (after.isEmpty() && position(last) < wanted - SLACK) {
      return OptionalDouble.empty();
    }
    given++;
    if (held || after.isEmpty()) {
      return OptionalDouble.of(last.value());
    }
    double share = Math.max(0, wanted - position(last)) / (position(after.get()) - position(last));
    return OptionalDouble.of(last.value() + share * (after.get().value() - last.value()));
  }

  private double position(Point point) {
    return (point.time() - origin) * rate;
  }

  private Optional<Point> following(Point last) throws IOException {
    Optional<Point> next = source.next();
    double step = next.map(point -> position(point) - position(last)).orElse(0.0);
    if (step < 0) {
      throw backwards(next.get());
    } else if (!(step <= LONGEST_STEP)) {
      throw new IOException(
          "line "
              + next.get().line()
              + " lies more than "
              + LONGEST_STEP
              + " samples after the time before it");
    }
    return next;
  }

  static IOException backwards(Point point) {
    return new IOException("line " + point.line() + " has a time before that of the row above");
  }
}
