package org.backporch.testing.synthesis;

/** The way in which colour is carried. */
public enum ColourSystem {
  PAL("PAL"),
  NTSC("NTSC"),
  SECAM("SECAM"),
  MONOCHROME("monochrome");

  private final String label;

  ColourSystem(String label) {
    this.label = label;
  }

  /** The name that {@code inspect} prints. */
  public String label() {
    return label;
  }

  public boolean hasBurst() {
    return this == PAL || this == NTSC;
  }
}
