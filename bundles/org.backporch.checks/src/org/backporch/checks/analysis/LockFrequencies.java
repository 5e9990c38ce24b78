package org.backporch.checks.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Quantity;

/**
 * The frequencies that keep one phase to every reference train: {@code (k + offset)} times the line
 * rate, for any whole k and each of the offsets.
 */
public record LockFrequencies(List<Quantity> offsets, Quantity lineRate) {
  /** In lines. */
  static final int LONGEST_PATTERN = 128;

  /** In turns. A comparator tolerates a shifter that is a little off. */
  private static final double PHASE_TOLERANCE = 10 / 360.0;

  public static LockFrequencies of(Abstraction abstraction, Scanning scanning, Node reference) {
    List<Trains.Train> trains = Trains.of(abstraction, scanning, reference);
    int pattern =
        IntStream.rangeClosed(1, LONGEST_PATTERN)
            .filter(lines -> repeatsAfter(trains, lines))
            .findFirst()
            .orElseThrow(
                () ->
                    new NotAnalysable(
                        "the reference trains do not repeat within " + LONGEST_PATTERN + " lines"));
    // After a whole pattern the carrier must be back in phase, which leaves few candidates.
    List<Quantity> offsets =
        IntStream.range(0, pattern)
            .mapToObj(turns -> Quantity.of(turns).over(Quantity.of(pattern)))
            .filter(offset -> fits(trains, offset.toDouble()))
            .toList();
    return new LockFrequencies(offsets, scanning.lineRate());
  }

  private static boolean repeatsAfter(List<Trains.Train> trains, int lines) {
    int ahead = (int) trains.stream().filter(train -> train.line() < lines).count();
    return ahead < trains.size()
        && IntStream.range(ahead, trains.size())
            .allMatch(
                index ->
                    trains.get(index).line() == trains.get(index - ahead).line() + lines
                        && apart(trains.get(index).phase(), trains.get(index - ahead).phase())
                            < 1e-3);
  }

  private static boolean fits(List<Trains.Train> trains, double offset) {
    return trains.stream()
        .allMatch(
            train ->
                apart(trains.get(0).phase() + offset * train.line(), train.phase())
                    < PHASE_TOLERANCE);
  }

  private static double apart(double turns, double otherTurns) {
    return Math.abs(Math.IEEEremainder(turns - otherTurns, 1));
  }

  /** Ascending, ends included. */
  public Stream<Quantity> between(Quantity low, Quantity high) {
    return Stream.iterate(
            low.over(lineRate).floor(),
            whole -> !offsets.isEmpty() && whole.times(lineRate).compareTo(high) <= 0,
            whole -> whole.plus(Quantity.ONE))
        .flatMap(whole -> offsets.stream().map(offset -> whole.plus(offset).times(lineRate)))
        .filter(frequency -> frequency.compareTo(low) >= 0 && frequency.compareTo(high) <= 0);
  }

  public Optional<Quantity> nearest(Quantity frequency) {
    return between(frequency.minus(lineRate), frequency.plus(lineRate))
        .min(Comparator.comparing(lock -> lock.minus(frequency).abs()));
  }

  /** Such as "(k + 1/4) fH and (k + 3/4) fH". */
  @Override
  public String toString() {
    if (offsets.isEmpty()) {
      return "no frequency";
    } else if (offsets.get(0).isZero()) {
      return "every multiple of fH" + (offsets.size() == 1 ? "" : "/" + offsets.size());
    }
    return offsets.stream()
        .map(offset -> "(k + " + offset.toFraction() + ") fH")
        .collect(Collectors.joining(" and "));
  }
}
