package org.backporch.checks.rules;

import org.backporch.checks.Evidence;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** The wording that the carrier rules share. */
final class CarrierWords {
  private CarrierWords() {}

  static Quantity hertz(double value) {
    return Quantity.near(value, Dimension.FREQUENCY);
  }

  static Quantity seconds(double value) {
    return Quantity.near(Math.rint(value * 1e12) / 1e12, Dimension.TIME);
  }

  static Evidence evidence(CarrierPair carriers, String method) {
    return carriers
        .doubt()
        .map(why -> Evidence.tested("at some held levels; " + why))
        .orElse(Evidence.proved(method));
  }
}
