package org.backporch.runtime.io;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.backporch.runtime.picture.Shot;

/** A source of frames. It holds one at a time. */
public interface FilmReader {
  /** In hertz, where the file states it. */
  OptionalDouble frameRate();

  /** The next frame whole, or else its two fields, the earlier first. Empty after the last. */
  List<Shot> next(boolean inFields) throws IOException;
}
