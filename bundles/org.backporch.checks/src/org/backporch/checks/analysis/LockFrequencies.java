package org.backporch.checks.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.backporch.checks.lock.Trains;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * The frequencies that keep one phase to every reference train, for all time. After a whole round
 * of the trains' pattern a carrier must be back in phase, which leaves few candidates.
 */
public final class LockFrequencies {
  /** In turns. A comparator tolerates a shifter that is a little off. */
  private static final double PHASE_TOLERANCE = 10 / 360.0;

  /** In lines: how far from whole lines apart the middles of the trains may lie. */
  private static final double ON_THE_LINE = 1 / 32.0;

  /** Trains that keep to the lines fall in no more of a line's 32 parts than this. */
  private static final int MOST_PLACES = 12;

  private static final int MOST_LISTED = 4;

  private final Trains source;
  private final Quantity lineRate;

  private LockFrequencies(Trains source, Quantity lineRate) {
    this.source = source;
    this.lineRate = lineRate;
  }

  public static LockFrequencies of(Abstraction abstraction, Scanning scanning, Node reference) {
    return new LockFrequencies(
        Trains.of(abstraction.graph(), scanning, reference), scanning.lineRate());
  }

  public Optional<Quantity> nearest(Quantity frequency) {
    return around(frequency).nearest(frequency);
  }

  /** As a comparator sees the trains at this frequency, or else at their oscillator's. */
  public Comb around(Quantity frequency) {
    return Stream.concat(Stream.of(frequency), source.pitch().stream())
        .map(pitch -> pitch.nominal().toDouble())
        .flatMap(hertz -> source.at(hertz).map(trains -> new Comb(trains, hertz)).stream())
        .findFirst()
        .orElseThrow(
            () -> new NotAnalysable("the reference is not made of trains near " + frequency));
  }

  /** The lock frequencies of trains whose phases are known. */
  public final class Comb {
    private final List<Trains.Train> trains;
    private final double measuredAt;
    private final Quantity base = source.freePitch().orElse(Quantity.ZERO.as(Dimension.FREQUENCY));
    private final double baseHertz = base.toDouble();
    private final double period = source.period().toDouble();
    private final double fH = lineRate.toDouble();
    private final boolean onTheLines;
    private boolean certain = true;

    private Comb(List<Trains.Train> trains, double measuredAt) {
      this.trains = trains;
      this.measuredAt = measuredAt;
      onTheLines =
          source.period().times(lineRate).isWhole()
              && trains.stream()
                  .allMatch(
                      train -> apart(fH * (train.time() - trains.get(0).time())) < ON_THE_LINE);
      double blur = source.jitter() * measuredAt;
      if (blur > 0 && hasAny(PHASE_TOLERANCE + blur) && !hasAny(PHASE_TOLERANCE)) {
        throw new NotAnalysable(
            "the sample grid moves the trains by up to "
                + Math.round(360 * blur)
                + "°; choose a sample rate that is a multiple of the line rate");
      }
    }

    private boolean hasAny(double tolerance) {
      return candidates(measuredAt - fH, measuredAt + fH, tolerance).findAny().isPresent();
    }

    /** Whether the trains stop, or never come. */
    public boolean isSilent() {
      return trains.isEmpty();
    }

    /** Whether the trains move through the line, as they do on a clock of their own. */
    public boolean drifts() {
      double repeat = period * fH;
      return LongStream.range(0, (long) (1 / ON_THE_LINE))
              .boxed()
              .flatMap(
                  round ->
                      trains.stream()
                          .map(
                              train -> fH * (train.time() - trains.get(0).time()) + round * repeat))
              .map(
                  lines -> Math.floorMod(Math.round(lines / ON_THE_LINE), (long) (1 / ON_THE_LINE)))
              .distinct()
              .count()
          > MOST_PLACES;
    }

    /** Whether every answer so far holds throughout the tolerances. */
    public boolean isCertain() {
      return certain;
    }

    /** In lines: the length of the pattern that the timing logic repeats. */
    public Quantity pattern() {
      return source.period().times(lineRate);
    }

    /** Ascending, ends included. */
    public Stream<Quantity> between(Quantity low, Quantity high) {
      return candidates(low.enclosure().low(), high.enclosure().high(), PHASE_TOLERANCE)
          .filter(frequency -> frequency.compareTo(low) >= 0 && frequency.compareTo(high) <= 0);
    }

    public Optional<Quantity> nearest(Quantity frequency) {
      return candidates(
              frequency.enclosure().low() - fH, frequency.enclosure().high() + fH, PHASE_TOLERANCE)
          .min(Comparator.comparing(lock -> lock.minus(frequency).abs()));
    }

    private Stream<Quantity> candidates(double low, double high, double tolerance) {
      return LongStream.rangeClosed(
              (long) Math.floor((low - baseHertz) * period),
              (long) Math.ceil((high - baseHertz) * period))
          .filter(turns -> !isSilent() && fits(baseHertz + turns / period, tolerance))
          .mapToObj(turns -> base.plus(Quantity.of(turns).over(source.period())));
    }

    private boolean fits(double hertz, double tolerance) {
      double near = onTheLines ? measuredAt + Math.IEEEremainder(hertz - measuredAt, fH) : hertz;
      Trains.Train first = trains.get(0);
      boolean fits = true;
      boolean doubtful = false;
      for (Trains.Train train : trains.subList(1, trains.size())) {
        double error = apart(train.phase() - first.phase() - near * (train.time() - first.time()));
        double doubt = first.doubt() + train.doubt();
        if (error - doubt >= tolerance) {
          return false;
        }
        fits &= error < tolerance;
        doubtful |= error + doubt >= tolerance;
      }
      certain &= !doubtful;
      return fits;
    }

    /** Such as "(k + 1/4) fH and (k + 3/4) fH". */
    @Override
    public String toString() {
      Quantity whole = Quantity.of((long) (measuredAt / fH));
      List<Quantity> offsets =
          between(whole.times(lineRate), whole.plus(Quantity.ONE).times(lineRate))
              .map(lock -> lock.over(lineRate).minus(whole))
              .filter(offset -> !offset.equals(Quantity.ONE))
              .toList();
      if (offsets.isEmpty()) {
        return "no frequency" + (onTheLines ? "" : " near that");
      } else if (!onTheLines) {
        return "frequencies that do not follow the line rate";
      } else if (isEvenlySpread(offsets)) {
        return "every multiple of fH" + (offsets.size() == 1 ? "" : "/" + offsets.size());
      }
      return offsets.stream()
              .limit(MOST_LISTED)
              .map(offset -> "(k + " + offset.toFraction() + ") fH")
              .collect(Collectors.joining(" and "))
          + (offsets.size() > MOST_LISTED ? " and more" : "");
    }
  }

  private static boolean isEvenlySpread(List<Quantity> offsets) {
    return offsets.stream().allMatch(each -> each.times(Quantity.of(offsets.size())).isWhole());
  }

  /** From the nearest whole number. */
  private static double apart(double turns) {
    return Math.abs(turns - Math.rint(turns));
  }
}
