package org.backporch.runtime.picture;

/** How long one row takes, in samples, and the size of the picture. */
public record Sweep(double samples, int columns, int rows) {
  /** Enough entries for a row at any starting fraction of a sample. */
  int entries() {
    return (int) Math.ceil(samples) + 2;
  }
}
