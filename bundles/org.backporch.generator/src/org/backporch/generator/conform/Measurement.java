package org.backporch.generator.conform;

import java.util.Optional;
import org.backporch.circuit.Trial;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Quantity;

/**
 * How one expectation fared on a signal.
 *
 * @param subject what was measured, as the model names it
 * @param allowed what it must be, in words
 * @param spot where it failed worst
 */
public record Measurement(
    Trial.Expected expected,
    String subject,
    long count,
    long failures,
    Optional<Quantity> mean,
    String allowed,
    Optional<Spot> spot,
    Optional<Finding> finding) {

  /**
   * A moment in a signal. Field and line are known where the section has channels of those names.
   */
  public record Spot(Quantity time, Optional<Long> field, Optional<Long> line) {
    @Override
    public String toString() {
      return field.map(number -> "field " + number + ", ").orElse("")
          + line.map(number -> "line " + number + ", ").orElse("")
          + time.toString(6);
    }
  }
}
