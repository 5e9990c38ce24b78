package org.backporch.runtime.picture;

import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** A picture input: a still, or a film. It is black until it is given something to show. */
public final class Scene {
  private LongFunction<Shot> film;
  private int fieldsInFrame = 1;

  public Scene() {
    show(new Frame(1, 1));
  }

  public void show(Frame still) {
    Shot shot = Shot.whole(still);
    play(field -> shot, 1);
  }

  /** One for each of the raster's frames. The last frame stays once the supplier runs out. */
  public void play(Supplier<Optional<Frame>> frames) {
    Shot[] current = {film.apply(0)};
    long[] shown = {-1};
    play(
        frame -> {
          for (; shown[0] < frame; shown[0]++) {
            current[0] = frames.get().map(Shot::whole).orElse(current[0]);
          }
          return current[0];
        },
        1);
  }

  /** A shot for each of the raster's fields, which count from 0 and are asked for in order. */
  public void play(LongFunction<Shot> shots, int fieldsInEachFrame) {
    film = shots;
    fieldsInFrame = fieldsInEachFrame;
  }

  /** A frame's fields take turns by row, starting with the first row that it scans. */
  Shot shot(long frame, int rowsFromFirst) {
    return film.apply(frame * fieldsInFrame + Math.floorMod(rowsFromFirst, fieldsInFrame));
  }
}
