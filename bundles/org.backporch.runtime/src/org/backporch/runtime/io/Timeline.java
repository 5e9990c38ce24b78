package org.backporch.runtime.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Points with times. It reads the first of them ahead, to learn whether they are evenly spaced. */
final class Timeline implements Point.Source {
  static final int LOOK_AHEAD = 1 << 17;

  /** Of a period: times that are this close to even are even. */
  private static final double EVEN = 0.02;

  /** Of a period: later times may wander this far. */
  private static final double WANDER = 0.25;

  /** The share of each error that is put down to the estimate, so that it cannot pile up. */
  private static final double FOLLOWING = 1 / 1024.0;

  /** Where this share of the steps is equal and none is shorter, a longer one means lost rows. */
  private static final double MOSTLY = 0.6;

  private final Point.Source source;
  private final List<Point> ahead = new ArrayList<>();
  private final boolean whole;
  private int given;

  Timeline(Point.Source source) throws IOException {
    this.source = source;
    for (Optional<Point> point;
        ahead.size() < LOOK_AHEAD && (point = source.next()).isPresent(); ) {
      ahead.add(point.get());
    }
    whole = ahead.size() < LOOK_AHEAD;
  }

  @Override
  public Optional<Point> next() throws IOException {
    return given < ahead.size() ? Optional.of(ahead.get(given++)) : source.next();
  }

  /** Before any has been given. */
  void dropFirst() {
    ahead.remove(0);
  }

  /** The points that were read ahead. */
  List<Point> start() {
    return ahead;
  }

  /** Whether the file ended among them. */
  boolean isWhole() {
    return whole;
  }

  /** The first that is earlier than the one before it. */
  Optional<Point> backwards() {
    return IntStream.range(1, ahead.size())
        .filter(index -> step(index) < 0)
        .mapToObj(ahead::get)
        .findFirst();
  }

  boolean advances() {
    return ahead.size() > 1 && span() > 0 && Double.isFinite(span());
  }

  double span() {
    return ahead.get(ahead.size() - 1).time() - ahead.get(0).time();
  }

  private double step(int index) {
    return ahead.get(index).time() - ahead.get(index - 1).time();
  }

  /** The middle one of the steps that advance. */
  double usualStep() {
    double[] steps =
        IntStream.range(1, ahead.size())
            .mapToDouble(this::step)
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps[(steps.length - 1) / 2];
  }

  /** Empty where the times are uneven. The first likely rate that fits them stands. */
  OptionalDouble evenRate(double... likely) {
    double middle = (ahead.size() - 1) / 2.0;
    double slope = 0;
    double spread = 0;
    for (int index = 0; index < ahead.size(); index++) {
      slope += (index - middle) * (ahead.get(index).time() - ahead.get(0).time());
      spread += (index - middle) * (index - middle);
    }
    double fitted = spread / slope;
    if (!(fitted > 0 && Double.isFinite(fitted))) {
      return OptionalDouble.empty();
    }
    // A short file cannot tell its rate from a round one beside it.
    DoubleStream round =
        isWhole()
            ? DoubleStream.of(rounded(fitted), 1 / rounded(1 / fitted))
            : DoubleStream.empty();
    return DoubleStream.concat(
            DoubleStream.concat(DoubleStream.of(likely), round), DoubleStream.of(fitted))
        .filter(rate -> Math.abs(rate / fitted - 1) < WANDER && fits(rate))
        .findFirst();
  }

  /** To three figures. */
  static double rounded(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, new MathContext(3)).doubleValue() : value;
  }

  /** Whether one even grid passes within the leeway of every time. */
  private boolean fits(double rate) {
    double earliest = Double.NEGATIVE_INFINITY;
    double latest = Double.POSITIVE_INFINITY;
    for (int index = 0; index < ahead.size(); index++) {
      Point point = ahead.get(index);
      double origin = point.time() - index / rate;
      double leeway = blur(point) + EVEN / rate;
      earliest = Math.max(earliest, origin - leeway);
      latest = Math.min(latest, origin + leeway);
    }
    return earliest <= latest;
  }

  private static double blur(Point point) {
    return point.resolution() / 2;
  }

  /** The first point after a hole in times that are otherwise even. */
  Optional<Point> afterGap() {
    double usual = usualStep();
    IntToDoubleFunction leeway = index -> 2 * (blur(ahead.get(index)) + EVEN * usual);
    List<Point> late =
        IntStream.range(1, ahead.size())
            .filter(index -> step(index) - usual > leeway.applyAsDouble(index))
            .mapToObj(ahead::get)
            .toList();
    boolean noneShorter =
        IntStream.range(1, ahead.size())
            .allMatch(index -> usual - step(index) <= leeway.applyAsDouble(index));
    return late.stream()
        .findFirst()
        .filter(any -> noneShorter && late.size() <= (1 - MOSTLY) * ahead.size());
  }

  /** The values alone. A point beyond those read ahead that leaves the rate is refused. */
  Samples evenly(double rate, Function<Point, IOException> refusal) {
    double[] expected = {Double.NaN};
    return () -> {
      boolean judged = given < ahead.size();
      Optional<Point> next = next();
      if (next.isEmpty()) {
        return OptionalDouble.empty();
      }
      Point point = next.get();
      double error = Double.isNaN(expected[0]) ? 0 : point.time() - expected[0];
      if (!judged && !(Math.abs(error) <= 2 * blur(point) + WANDER / rate)) {
        throw refusal.apply(point);
      }
      expected[0] = point.time() - error + 1 / rate + FOLLOWING * error;
      return OptionalDouble.of(point.value());
    };
  }

  /** The values alone, whatever their times. */
  Samples untimed() {
    return () ->
        next().map(point -> OptionalDouble.of(point.value())).orElse(OptionalDouble.empty());
  }
}
