package org.backporch.checks.timing;

import java.util.List;
import org.backporch.circuit.Element;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Interval;

/** A delay or a transversal filter. */
final class DelayCell implements Cell.Storing {
  /** A delay over a tolerance may be interpolated from this many samples to either side. */
  private static final int INTERPOLATED = 9;

  /** More than the negative weights of any such interpolation add up to. */
  private static final double RINGING = 0.75;

  private final long newest;
  private final long oldest;

  /** The sums of the positive and of the negative weights before each age; empty for a delay. */
  private final double[] rising;

  private final double[] falling;
  private final double positive;
  private final double negative;
  private final int input;
  private final int memory;
  private final Grid grid;

  DelayCell(Element element, int input, int memory, Grid grid) {
    List<Double> weights = element instanceof Element.Fir fir ? fir.weights() : List.of();
    rising = sums(weights, 1);
    falling = sums(weights, -1);
    if (element instanceof Delay varied) {
      Interval samples = varied.samples().enclosure();
      newest = Math.max(samples.low() >= 1 ? 1 : 0, (long) samples.low() - INTERPOLATED);
      oldest = Math.max(2 * INTERPOLATED, (long) samples.high() + INTERPOLATED);
      positive = 1 + RINGING;
      negative = -RINGING;
    } else {
      newest = element instanceof Element.Shift shift ? shift.samples() : 0;
      oldest = newest + Math.max(0, weights.size() - 1);
      positive = element instanceof Element.Shift ? 1 : rising[weights.size()];
      negative = falling[weights.size()];
    }
    this.input = input;
    this.memory = memory;
    this.grid = grid;
  }

  private static double[] sums(List<Double> weights, int sign) {
    double[] sums = new double[weights.size() + 1];
    for (int age = 0; age < weights.size(); age++) {
      sums[age + 1] = sums[age] + (weights.get(age) * sign > 0 ? weights.get(age) : 0);
    }
    return sums;
  }

  @Override
  public Memory initial() {
    return new History(grid);
  }

  @Override
  public Enclosure output(Step step) {
    History past = (History) step.from.memories[memory];
    long sample = step.from.sample;
    if (step.length == 1 && rising.length > 1) {
      return weighted(past, sample, step.now[input]);
    }
    int first = past.stretchAt(sample - oldest);
    int last = past.stretchAt(sample + step.length - 1 - newest);
    Enclosure seen = last == past.size() ? step.now[input] : past.value(last);
    for (int stretch = first; stretch < last; stretch++) {
      seen = seen.hull(past.value(stretch));
    }
    return seen.isPoint()
        ? seen.times(positive + negative)
        : seen.times(positive).plus(seen, negative);
  }

  private Enclosure weighted(History past, long sample, Enclosure present) {
    Enclosure sum = present.times(rising[1] + falling[1]);
    int young = 1;
    for (int stretch = past.size() - 1; young <= oldest; stretch--) {
      int old =
          (int) (stretch == 0 ? oldest : Math.min(oldest, sample - past.end(stretch - 1))) + 1;
      sum =
          sum.plus(past.value(stretch), rising[old] - rising[young])
              .plus(past.value(stretch), falling[old] - falling[young]);
      young = old;
    }
    return sum;
  }

  @Override
  public Memory next(Step step) {
    long end = step.from.sample + step.length;
    Enclosure value = step.now[input];
    grid.note(value);
    return ((History) step.from.memories[memory])
        .extended(end, step.isConcrete() ? Enclosure.of(value.centre()) : value, end - oldest);
  }
}
