package org.backporch.checks.extension;

import java.util.Map;

/**
 * Contributes rules. A model declares each with {@code rule NAME(parameters)}, and uses it after
 * {@code require}.
 */
public interface RuleProvider {
  String POINT = "org.backporch.checks.rules";

  /** By the names that models give them. */
  Map<String, RuleCheck> rules();

  /** The meaning of each finding code that they use, for {@code backporch explain}. */
  default Map<String, String> codes() {
    return Map.of();
  }
}
