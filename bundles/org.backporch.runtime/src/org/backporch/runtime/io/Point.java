package org.backporch.runtime.io;

import java.io.IOException;
import java.util.Optional;

/**
 * A value and its time.
 *
 * @param resolution the size of the time's last digit, in seconds
 * @param line where it stands in its file
 */
record Point(double time, double resolution, double value, long line) {
  /** Points in the order of their file. */
  interface Source {
    /** Empty at the end, and from then on. */
    Optional<Point> next() throws IOException;
  }
}
