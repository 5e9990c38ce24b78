package org.backporch.runtime.io;

import java.util.List;
import org.backporch.runtime.picture.Shot;

/** Gathers a frame's rows, into one shot or into a shot for each field. */
final class ShotBuilder {
  static final long MOST_PIXELS = 50_000_000;

  private final int height;
  private final FieldOrder order;
  private final List<Reduction> parts;

  ShotBuilder(int width, int height, FieldOrder order) {
    this.height = height;
    this.order = order;
    parts =
        order == FieldOrder.PROGRESSIVE || height < 2
            ? List.of(new Reduction(width, height))
            : List.of(new Reduction(width, (height + 1) / 2), new Reduction(width, height / 2));
  }

  /** Once for each row, with its red, green and blue. */
  void add(int y, float[][] colours) {
    parts.get(y % parts.size()).add(y / parts.size(), colours);
  }

  /** In the order of time. */
  List<Shot> shots() {
    if (parts.size() == 1) {
      return List.of(Shot.whole(parts.get(0).frame()));
    }
    Shot.Part first = order == FieldOrder.TOP ? Shot.Part.TOP : Shot.Part.BOTTOM;
    Shot top = new Shot(parts.get(0).frame(), Shot.Part.TOP, height, first);
    Shot bottom = new Shot(parts.get(1).frame(), Shot.Part.BOTTOM, height, first);
    return order == FieldOrder.TOP ? List.of(top, bottom) : List.of(bottom, top);
  }
}
