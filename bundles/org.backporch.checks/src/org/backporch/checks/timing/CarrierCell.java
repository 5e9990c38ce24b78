package org.backporch.checks.timing;

import org.backporch.language.quantity.Quantity;

/** The phase of a carrier that nothing steers or restarts. */
final class CarrierCell implements Cell {
  private final double turnsPerSample;
  private final long cycle;

  CarrierCell(Quantity frequency, Quantity sampleRate) {
    turnsPerSample = frequency.over(sampleRate).toDouble();
    cycle = Cycle.of(frequency, sampleRate);
  }

  long cycle() {
    return cycle;
  }

  @Override
  public Enclosure output(Step step) {
    double first = step.start() % cycle * turnsPerSample;
    double last = (step.start() % cycle + step.length - 1) * turnsPerSample;
    double whole = Math.floor(first);
    return whole == Math.floor(last)
        ? Enclosure.between(Math.min(first, last) - whole, Math.max(first, last) - whole)
        : Enclosure.EITHER;
  }
}
