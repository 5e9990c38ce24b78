package org.backporch.operations.signal;

/** How a signal carries colour. */
public enum ColourSystem {
  PAL,
  NTSC,
  SECAM,
  MONOCHROME;

  @Override
  public String toString() {
    return this == MONOCHROME ? "monochrome" : name();
  }
}
