package org.backporch.checks.timing;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The samples from {@code start} up to, but not including, {@code end}. */
public record Span(long start, long end) {
  public boolean holds(long sample) {
    return sample >= start && sample < end;
  }

  /** Negative where the two lie apart: minus the gap between them. */
  public long overlap(Span other) {
    return Math.min(end, other.end) - Math.max(start, other.start);
  }

  /** The span among these that overlaps this one most, or lies nearest to it. */
  public Optional<Span> nearest(List<Span> others) {
    return others.stream().max(Comparator.comparingLong(this::overlap));
  }
}
