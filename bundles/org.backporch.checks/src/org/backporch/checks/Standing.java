package org.backporch.checks;

import java.util.List;
import java.util.Locale;
import org.backporch.language.finding.Place;

/**
 * One invariant of a system, for a report: how it stands at nominal values and over the tolerances.
 */
public record Standing(String name, Place place, boolean holds, List<Margin> margins, Range range) {
  /** What is known over the parameters' tolerances. */
  public enum Range {
    /** There are no tolerances, or the rule only warns. */
    NOMINAL_ONLY,
    PROVED,
    REFUTED,
    UNDECIDED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
