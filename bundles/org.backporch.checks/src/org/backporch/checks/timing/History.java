package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The recent past of a signal, as stretches of samples. The first reaches back without end. */
final class History implements Memory {
  /** Each stretch runs up to its end, which is not part of it. */
  private final long[] ends;

  private final Enclosure[] values;
  private final Grid grid;

  History(Grid grid) {
    this(new long[] {0}, new Enclosure[] {Enclosure.ZERO}, grid);
  }

  private History(long[] ends, Enclosure[] values, Grid grid) {
    this.ends = ends;
    this.values = values;
    this.grid = grid;
  }

  int size() {
    return ends.length;
  }

  long end(int stretch) {
    return ends[stretch];
  }

  Enclosure value(int stretch) {
    return values[stretch];
  }

  /** The stretch that holds a sample; {@link #size} where that is still to come. */
  int stretchAt(long sample) {
    int found = Arrays.binarySearch(ends, sample);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** With one more stretch, and without those that ended by the oldest sample still needed. */
  History extended(long end, Enclosure value, long oldest) {
    int kept = values[size() - 1].equals(value) ? size() - 1 : size();
    int first = Math.min(stretchAt(oldest), kept);
    long[] moreEnds = Arrays.copyOfRange(ends, first, kept + 1);
    Enclosure[] moreValues = Arrays.copyOfRange(values, first, kept + 1);
    moreEnds[kept - first] = end;
    moreValues[kept - first] = value;
    return new History(moreEnds, moreValues, grid);
  }

  /** Logic and other exact contents are never merged. */
  @Override
  public Object key() {
    List<Object> key = new ArrayList<>();
    double sum = 0;
    boolean exact = true;
    for (int stretch = 0; stretch < size(); stretch++) {
      exact &= values[stretch].isPoint();
      sum += values[stretch].centre() * (stretch == 0 ? 1 : ends[stretch] - ends[stretch - 1]);
      if (exact) {
        key.add(ends[stretch]);
        key.add(values[stretch]);
      }
    }
    return exact ? key : grid.bin(sum / (ends[size() - 1] - ends[0] + 1));
  }

  @Override
  public Memory joined(Memory sameKey) {
    History other = (History) sameKey;
    long[] allEnds = new long[size() + other.size()];
    Enclosure[] both = new Enclosure[allEnds.length];
    boolean grown = false;
    int count = 0;
    for (int mine = 0, theirs = 0; this != other && mine < size(); count++) {
      allEnds[count] = Math.min(ends[mine], other.ends[theirs]);
      both[count] = values[mine].widened(other.values[theirs], 0);
      grown |= !values[mine].contains(other.values[theirs], 0);
      mine += ends[mine] == allEnds[count] ? 1 : 0;
      theirs += other.ends[theirs] == allEnds[count] ? 1 : 0;
    }
    return grown
        ? new History(Arrays.copyOf(allEnds, count), Arrays.copyOf(both, count), grid)
        : this;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof History that
        && Arrays.equals(ends, that.ends)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(ends) + Arrays.hashCode(values);
  }

  @Override
  public Memory rebased(long samples) {
    long[] earlier = ends.clone();
    for (int stretch = 0; stretch < earlier.length; stretch++) {
      earlier[stretch] -= samples;
    }
    return new History(earlier, values, grid);
  }
}
