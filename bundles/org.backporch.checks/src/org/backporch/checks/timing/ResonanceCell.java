package org.backporch.checks.timing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;

/**
 * A pair of complex poles, moved over a whole step at once. Its state is held in a disc, which
 * turning does not enlarge as it would a box. See {@link Parts.Resonance}.
 */
final class ResonanceCell implements Cell.Storing {
  private record Disc(Complex centre, double radius, Grid grid) implements Memory {
    @Override
    public Object key() {
      return List.of(grid.bin(centre.getReal()), grid.bin(centre.getImaginary()));
    }

    @Override
    public Memory joined(Memory sameKey) {
      Disc other = (Disc) sameKey;
      double needed = other.radius + centre.subtract(other.centre).norm();
      return needed <= radius ? this : new Disc(centre, needed + grid.margin(), grid);
    }

    @Override
    public Memory rebased(long samples) {
      Complex coarse =
          new Complex(
              grid.rounded(Enclosure.of(centre.getReal())).min(),
              grid.rounded(Enclosure.of(centre.getImaginary())).min());
      return new Disc(
          coarse, grid.rounded(Enclosure.of(radius + centre.subtract(coarse).norm())).max(), grid);
    }
  }

  private final Complex pole;
  private final Complex residue;
  private final Complex settledGain;
  private final double size;
  private final double weight;
  private final double speed;
  private final Map<Long, Complex> powers = new HashMap<>();
  private final int input;
  private final int memory;
  private final Grid grid;

  ResonanceCell(Parts.Resonance element, int input, int memory, Grid grid) {
    pole = element.pole();
    residue = element.residue();
    settledGain = Complex.ONE.subtract(pole).reciprocal();
    size = pole.norm();
    weight = 2 * residue.norm();
    speed = 1 / settledGain.norm();
    this.input = input;
    this.memory = memory;
    this.grid = grid;
  }

  @Override
  public Memory initial() {
    return new Disc(Complex.ZERO, 0, grid);
  }

  @Override
  public Enclosure output(Step step) {
    Disc disc = (Disc) step.from.memories[memory];
    double error = disc.radius;
    if (step.length > 1) {
      Enclosure fed = step.now[input];
      double unsettled = length(disc.centre.subtract(settledGain.multiply(fed.centre())));
      error += Math.min(2, (step.length - 1) * speed) * unsettled + ripple(step.length - 1, fed);
    }
    double centre = 2 * residue.multiply(disc.centre).getReal();
    return Enclosure.between(centre - weight * error, centre + weight * error);
  }

  @Override
  public Memory next(Step step) {
    Disc disc = (Disc) step.from.memories[memory];
    Enclosure fed = step.now[input];
    Complex left = powers.computeIfAbsent(step.length, samples -> pole.pow((double) samples));
    Complex settled = settledGain.multiply(fed.centre());
    Complex centre = settled.add(disc.centre.subtract(settled).multiply(left));
    double radius = step.isConcrete() ? 0 : disc.radius * length(left) + ripple(step.length, fed);
    grid.note(Enclosure.of(length(centre)));
    return new Disc(centre, radius, grid);
  }

  private double ripple(long samples, Enclosure fed) {
    return fed.width() / 2 * (size < 1 ? Math.min(samples, 1 / (1 - size)) : samples);
  }

  private static double length(Complex z) {
    return Math.sqrt(z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary());
  }
}
