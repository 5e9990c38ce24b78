package org.backporch.checks;

import java.util.List;
import java.util.Locale;
import org.backporch.language.finding.Place;

/**
 * How much is known about one invariant.
 *
 * @param covers the method, or how far the test went, in a few words
 * @param assumes what the result rests on
 */
public record Evidence(Level level, String covers, List<Premise> assumes) {
  /** The kinds of result, from the strongest to the worst. */
  public enum Level {
    /** For all time, and for all inputs and tolerances in their ranges. */
    PROVED,
    /** No breach was seen, within a stated bound. */
    TESTED,
    UNDECIDED,
    REFUTED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * An {@code assume} that a result rests on.
   *
   * @param text as it was written
   * @param checked how the assumption itself is checked, in a few words
   */
  public record Premise(String text, Place place, String checked) {}

  public Evidence {
    assumes = List.copyOf(assumes);
  }

  public static Evidence proved(String method) {
    return new Evidence(Level.PROVED, method, List.of());
  }

  public static Evidence tested(String bound) {
    return new Evidence(Level.TESTED, bound, List.of());
  }

  public static Evidence undecided(String why) {
    return new Evidence(Level.UNDECIDED, why, List.of());
  }

  public static Evidence refuted(String method) {
    return new Evidence(Level.REFUTED, method, List.of());
  }

  public boolean isProof() {
    return level == Level.PROVED;
  }

  /** For a result that needs both: the weaker of the two. */
  public Evidence and(Evidence other) {
    return other.level.compareTo(level) > 0 ? other : this;
  }

  public Evidence assuming(List<Premise> premises) {
    return new Evidence(level, covers, premises);
  }

  /** Such as "tested (8 fields)". */
  @Override
  public String toString() {
    return level + " (" + covers + ")";
  }
}
