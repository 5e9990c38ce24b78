package org.backporch.circuit;

import java.util.Map;
import java.util.Optional;

/** One use of a rule: the nodes bound to its parameters, and the raster in force there. */
public record Claim(
    String rule, Map<String, Integer> arguments, Optional<Scanning> scanning, Origin origin) {
  /** The rule that every {@code control period} states by itself. */
  public static final String CONTROL_PERIOD = "control period";

  /** The rule that asks for an exhaustive proof of switch logic. */
  public static final String RECOVERS = "recovers";

  public Claim {
    arguments = Map.copyOf(arguments);
  }

  public int argument(String name) {
    return arguments.get(name);
  }
}
