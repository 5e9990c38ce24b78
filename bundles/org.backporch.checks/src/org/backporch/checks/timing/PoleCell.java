package org.backporch.checks.timing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A first-order filter, moved over a whole step at once. See {@link Parts.Pole}. */
final class PoleCell implements Cell.Storing {
  private record Charge(Enclosure value, Grid grid) implements Memory {
    @Override
    public Object key() {
      return grid.bin(value.centre());
    }

    @Override
    public Memory joined(Memory sameKey) {
      Enclosure both = value.widened(((Charge) sameKey).value, grid.margin());
      return both == value ? this : new Charge(both, grid);
    }

    @Override
    public Memory rebased(long samples) {
      return new Charge(grid.rounded(value), grid);
    }
  }

  /** Powers for the usual short steps are kept, since they take most of a step's time. */
  private static final int KEPT_POWERS = 256;

  private final double[] poles;
  private final double[][] powers;
  private final int input;
  private final int memory;
  private final Grid grid;

  PoleCell(Parts.Pole element, int input, int memory, Grid grid) {
    poles = DoubleStream.of(element.pole().min(), element.pole().max()).distinct().toArray();
    powers =
        Arrays.stream(poles)
            .mapToObj(
                pole ->
                    IntStream.range(0, KEPT_POWERS).mapToDouble(n -> Math.pow(pole, n)).toArray())
            .toArray(double[][]::new);
    this.input = input;
    this.memory = memory;
    this.grid = grid;
  }

  @Override
  public Memory initial() {
    return new Charge(Enclosure.ZERO, grid);
  }

  @Override
  public Enclosure output(Step step) {
    Enclosure charge = ((Charge) step.from.memories[memory]).value;
    if (step.length == 1) {
      return charge;
    }
    Enclosure fed = step.now[input];
    Enclosure passed = charge.hull(after(step.length - 1, charge, fed));
    // A negative pole swings to and fro, and furthest in its first sample.
    return poles[0] >= 0 ? passed : passed.hull(swing(step.length - 1, charge, fed));
  }

  @Override
  public Memory next(Step step) {
    Enclosure charge =
        after(step.length, ((Charge) step.from.memories[memory]).value, step.now[input]);
    grid.note(charge);
    return new Charge(step.isConcrete() ? Enclosure.of(charge.centre()) : charge, grid);
  }

  private Enclosure after(long samples, Enclosure charge, Enclosure fed) {
    Enclosure first = after(0, samples, charge, fed);
    return poles.length == 1 ? first : first.hull(after(1, samples, charge, fed));
  }

  private Enclosure after(int bound, long samples, Enclosure charge, Enclosure fed) {
    if (poles[bound] == 1) {
      return charge.plus(fed, samples);
    }
    double left =
        samples < KEPT_POWERS ? powers[bound][(int) samples] : Math.pow(poles[bound], samples);
    if (poles[bound] >= 0) {
      return charge.times(left).plus(fed, 1 - left);
    }
    double error = ripple(samples, fed);
    return charge.times(left).plus(Enclosure.of(fed.centre()), 1 - left).moved(-error, error);
  }

  private Enclosure swing(long samples, Enclosure charge, Enclosure fed) {
    double furthest =
        charge.plus(Enclosure.of(fed.centre()), -1).magnitude() + ripple(samples, fed);
    return Enclosure.between(fed.centre() - furthest, fed.centre() + furthest);
  }

  /** The most that the input's movements about its centre can add, through a negative pole. */
  private double ripple(long samples, Enclosure fed) {
    return fed.width() / 2 * (1 - poles[0]) * Math.min(samples, 1 / (1 + poles[0]));
  }
}
