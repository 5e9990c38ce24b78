package org.backporch.circuit;

import java.util.List;
import org.backporch.language.quantity.Quantity;

/** What a system's suite tests: its trials, and the responses that linear analysis predicts. */
public record TestPlan(Circuit system, List<Circuit> trials, List<Response> responses) {
  /** The gain and phase from an input to an output at one frequency. */
  public record Response(
      String input, String output, Quantity frequency, Quantity gain, Quantity phase) {}

  /** Whether a system can run with no signal from outside. Its scenes then show colour bars. */
  public static boolean drivesItself(Circuit system) {
    return system.inputs().values().stream()
        .allMatch(input -> input.type().is(ChannelType.Kind.PICTURE));
  }
}
