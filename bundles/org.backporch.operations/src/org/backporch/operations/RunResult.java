package org.backporch.operations;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.backporch.generator.Suite;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;

/**
 * How a simulation ended.
 *
 * @param channels those that it worked out: the wanted ones, or else the system's outputs
 * @param expectations those of its scenario
 */
public record RunResult(
    long samples, List<String> channels, List<Expectation> expectations, List<Monitored> monitors) {
  /** One {@code expect}, with the left side of its comparison as it ended. */
  public record Expectation(Suite.Outcome outcome, Optional<String> observed) {}

  /**
   * One monitor.
   *
   * @param text how far the rule held, why it was not measured, or its breaches
   * @param findings one for each code that is broken and not waived
   */
  public record Monitored(
      String name, Place place, State state, String text, List<Finding> findings) {}

  /** The ways in which a monitor can end. */
  public enum State {
    HELD,
    BROKEN,
    WAIVED,
    NOT_MEASURED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public boolean passed() {
    return expectations.stream().allMatch(each -> each.outcome.failure().isEmpty())
        && monitors.stream().allMatch(each -> each.findings.isEmpty());
  }
}
