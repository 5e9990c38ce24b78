package org.backporch.checks.timing;

import java.util.OptionalLong;

/** When something was last seen in a search, and whether it can go on for ever. */
public final class Occurrences {
  private OptionalLong lastEnd = OptionalLong.empty();
  private boolean recurs;

  /** It may be there in this step. */
  public void note(Step step) {
    lastEnd = OptionalLong.of(Math.max(lastEnd.orElse(0), step.end()));
  }

  /** See {@link Watcher#returnsTo}. */
  public void returnsTo(long sample) {
    recurs |= lastEnd.orElse(0) > sample;
  }

  /** Where the latest ended. Empty if none came. */
  public OptionalLong lastEnd() {
    return lastEnd;
  }

  /** After a search that came to its end: false if it surely stops for good. */
  public boolean recurs() {
    return recurs;
  }
}
