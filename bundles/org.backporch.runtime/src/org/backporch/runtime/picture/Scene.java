package org.backporch.runtime.picture;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A picture input: a still, or frames in order. It is black until it is given something to show.
 */
public final class Scene {
  private Supplier<Optional<Frame>> film = Optional::empty;
  private Frame current = new Frame(1, 1);
  private long shown = -1;

  public void show(Frame still) {
    film = Optional::empty;
    current = still;
  }

  /** The last frame stays once the supplier runs out. */
  public void play(Supplier<Optional<Frame>> frames) {
    film = frames;
  }

  Frame frame(long index) {
    for (; shown < index; shown++) {
      current = film.get().orElse(current);
    }
    return current;
  }
}
