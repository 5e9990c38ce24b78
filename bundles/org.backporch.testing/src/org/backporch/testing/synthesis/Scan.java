package org.backporch.testing.synthesis;

/** The lines in a field, which are whole where it is progressive, and the sync that marks them. */
public record Scan(double linesPerField, SyncStyle style, SyncEdges edges) {
  public Scan {
    if (linesPerField < 100 || linesPerField % 0.5 != 0) {
      throw new IllegalArgumentException("A field cannot have " + linesPerField + " lines");
    }
  }

  public boolean interlaced() {
    return linesPerField % 1 != 0;
  }
}
