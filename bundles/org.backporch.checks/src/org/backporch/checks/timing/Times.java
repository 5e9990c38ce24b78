package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.List;

/**
 * The times of pulses, in samples: those that a timer still owes, or the last that was seen.
 *
 * @param bin times that are not known exactly are merged within this many samples
 */
record Times(List<Enclosure> all, double bin) implements Memory {
  /** Times closer than this count as equal, since rounding alone can part them. */
  static final double RESOLUTION = 1e-6;

  Times with(List<Enclosure> others) {
    return new Times(others, bin);
  }

  @Override
  public Object key() {
    List<Object> key = new ArrayList<>(all.size());
    for (Enclosure time : all) {
      key.add(
          time.isPoint()
              ? Math.round(time.centre() / RESOLUTION)
              : List.of(Math.floor(time.centre() / bin)));
    }
    return key;
  }

  @Override
  public Memory joined(Memory sameKey) {
    List<Enclosure> others = ((Times) sameKey).all;
    List<Enclosure> both = new ArrayList<>(all);
    for (int index = 0; index < all.size(); index++) {
      if (!all.get(index).contains(others.get(index), RESOLUTION)) {
        both.set(index, all.get(index).hull(others.get(index)));
      }
    }
    return both.equals(all) ? this : with(both);
  }

  @Override
  public Memory rebased(long samples) {
    return all.isEmpty()
        ? this
        : with(all.stream().map(time -> time.moved(-samples, -samples)).toList());
  }
}
