package org.backporch.testing.synthesis;

import static org.backporch.testing.synthesis.Levels.IRE;
import static org.backporch.testing.synthesis.Levels.IRE_WITH_SET_UP;
import static org.backporch.testing.synthesis.Levels.MILLIVOLTS;
import static org.backporch.testing.synthesis.Raster.LINES_525;
import static org.backporch.testing.synthesis.Raster.LINES_625;

/** A colour system on a raster, with its levels and subcarrier. */
public enum Variant {
  PAL("PAL", ColourSystem.PAL, LINES_625, MILLIVOLTS),
  PAL_M("PAL-M", ColourSystem.PAL, LINES_525, IRE_WITH_SET_UP),
  PAL_N("PAL-N", ColourSystem.PAL, LINES_625, MILLIVOLTS),
  PAL_60("PAL-60", ColourSystem.PAL, LINES_525, MILLIVOLTS),
  NTSC("NTSC", ColourSystem.NTSC, LINES_525, IRE_WITH_SET_UP),
  NTSC_J("NTSC-J", ColourSystem.NTSC, LINES_525, IRE),
  NTSC_443("NTSC-4.43", ColourSystem.NTSC, LINES_525, IRE_WITH_SET_UP),
  SECAM("SECAM", ColourSystem.SECAM, LINES_625, MILLIVOLTS),
  MONOCHROME_625("monochrome", ColourSystem.MONOCHROME, LINES_625, MILLIVOLTS),
  MONOCHROME_525("monochrome", ColourSystem.MONOCHROME, LINES_525, IRE_WITH_SET_UP);

  private final String label;
  private final ColourSystem system;
  private final Raster raster;
  private final Levels levels;

  Variant(String label, ColourSystem system, Raster raster, Levels levels) {
    this.label = label;
    this.system = system;
    this.raster = raster;
    this.levels = levels;
  }

  /** The name that {@code inspect} prints. */
  public String label() {
    return label;
  }

  public ColourSystem system() {
    return system;
  }

  public Raster raster() {
    return raster;
  }

  public Levels levels() {
    return levels;
  }

  /** In hertz; zero for SECAM and monochrome, which have no one subcarrier. */
  public double subcarrier() {
    return switch (this) {
      case PAL, PAL_60, NTSC_443 -> (1135 / 4.0 + 1 / 625.0) * LINES_625.lineRate();
      case PAL_N -> (917 / 4.0 + 1 / 625.0) * raster.lineRate();
      case PAL_M -> 909 / 4.0 * raster.lineRate();
      case NTSC, NTSC_J -> 455 / 2.0 * raster.lineRate();
      case SECAM, MONOCHROME_625, MONOCHROME_525 -> 0;
    };
  }

  int burstCycles() {
    return this == PAL || this == PAL_60 ? 10 : 9;
  }
}
