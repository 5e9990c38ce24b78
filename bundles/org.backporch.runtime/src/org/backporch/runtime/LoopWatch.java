package org.backporch.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Watches one channel of each feedback loop, at the cost of one comparison in each block. */
public final class LoopWatch implements BlockAware {
  /** Growth passes through here on its way to infinity. A division by zero does not. */
  private static final float HUGE = 1e30f;

  /** Where a loop first passed all bounds. */
  public record Runaway(String channel, long sample) {}

  private record Watched(String channel, IntToDoubleFunction value) {}

  private final List<Watched> watched = new ArrayList<>();
  private Optional<Runaway> runaway = Optional.empty();
  private long position;

  LoopWatch() {}

  void add(String channel, IntToDoubleFunction value) {
    watched.add(new Watched(channel, value));
  }

  Optional<Runaway> runaway() {
    return runaway;
  }

  @Override
  public void endBlock(int count) {
    for (int index = 0; index < watched.size() && runaway.isEmpty(); index++) {
      Watched loop = watched.get(index);
      boolean suspect = !(Math.abs(loop.value.applyAsDouble(count - 1)) < HUGE);
      for (int i = 0; suspect && i < count && runaway.isEmpty(); i++) {
        double size = Math.abs(loop.value.applyAsDouble(i));
        if (size >= HUGE && Double.isFinite(size)) {
          runaway = Optional.of(new Runaway(loop.channel, position + i));
        }
      }
    }
    position += count;
  }
}
