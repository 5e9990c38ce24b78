package org.backporch.runtime.monitor;

/**
 * A time in a run.
 *
 * @param field from 1 at the start of the run; 0 where there is no raster
 * @param line from 1 in each frame; 0 where there is no raster
 */
public record Moment(double seconds, long field, long line) {

  /** Reads as part of a sentence. */
  @Override
  public String toString() {
    return field == 0 ? "after " + Figure.seconds(seconds) : "in field " + field + ", line " + line;
  }
}
