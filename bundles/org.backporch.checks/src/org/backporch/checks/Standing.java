package org.backporch.checks;

import java.util.List;
import java.util.Locale;
import org.backporch.language.finding.Place;

/**
 * One invariant of a system, for a report: how it stands at nominal values and over the tolerances.
 *
 * @param holds whether it has no error at nominal values. The evidence says how much that means
 */
public record Standing(
    String name, Place place, boolean holds, List<Margin> margins, Range range, Evidence evidence) {
  /** With no word of how it was found, which counts as no proof. */
  public Standing(String name, Place place, boolean holds, List<Margin> margins, Range range) {
    this(
        name,
        place,
        holds,
        margins,
        range,
        holds ? Evidence.tested("method not stated") : Evidence.refuted("method not stated"));
  }

  /** In a few words, such as "holds; proved over the tolerances". Only a proof says "holds". */
  public String state() {
    return switch (evidence.level()) {
      case PROVED -> range == Range.PROVED ? "holds; proved over the tolerances" : "holds; proved";
      case TESTED -> "held; tested";
      case UNDECIDED ->
          range == Range.UNDECIDED && holds ? "is undecided over the tolerances" : "is undecided";
      case REFUTED ->
          holds && range == Range.REFUTED
              ? "is broken; refuted over the tolerances"
              : "is broken; refuted";
    };
  }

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
