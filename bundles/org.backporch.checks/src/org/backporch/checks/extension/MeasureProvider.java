package org.backporch.checks.extension;

import java.util.Map;
import org.backporch.language.quantity.Quantity;

/**
 * Contributes measures. A model declares each with {@code measure NAME(parameters) : TYPE}, and
 * uses it as a constant.
 */
public interface MeasureProvider {
  String POINT = "org.backporch.checks.measures";

  /** By name. Each gives its value in volts, seconds, hertz or turns, and keeps no state. */
  Map<String, java.util.function.Function<Use, Quantity>> measures();
}
