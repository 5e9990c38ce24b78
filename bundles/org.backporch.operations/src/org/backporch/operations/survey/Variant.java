package org.backporch.operations.survey;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.operations.signal.ColourSystem;

/** The colour systems, as each is used. */
public enum Variant {
  PAL("PAL", ColourSystem.PAL, Family.FIFTY, 4_433_618.75),
  PAL_N("PAL-N", ColourSystem.PAL, Family.FIFTY, 3_582_056.25),
  PAL_M("PAL-M", ColourSystem.PAL, Family.SIXTY, 909 / 4.0 * 4.5e6 / 286),
  PAL_60("PAL-60", ColourSystem.PAL, Family.SIXTY, 4_433_618.75),
  NTSC("NTSC", ColourSystem.NTSC, Family.SIXTY, 315e6 / 88),
  NTSC_443("NTSC-4.43", ColourSystem.NTSC, Family.SIXTY, 4_433_618.75),
  NTSC_50("NTSC-50", ColourSystem.NTSC, Family.FIFTY, 315e6 / 88),
  SECAM("SECAM", ColourSystem.SECAM, Family.FIFTY, 277 * 15625);

  private final String label;
  private final ColourSystem system;
  private final Family family;
  private final double subcarrier;

  Variant(String label, ColourSystem system, Family family, double subcarrier) {
    this.label = label;
    this.system = system;
    this.family = family;
    this.subcarrier = subcarrier;
  }

  /**
   * The nearest in frequency. How the burst behaves decides, unless the frequency is exactly
   * another's.
   */
  static Variant of(Subcarrier found, Optional<Family> family) {
    if (found.kind() == Subcarrier.Kind.SEQUENTIAL) {
      return SECAM;
    }
    boolean swinging = found.kind() == Subcarrier.Kind.SWINGING;
    return Stream.of(values())
        .filter(variant -> variant != SECAM && family.orElse(variant.family) == variant.family)
        .min(
            Comparator.comparingDouble(
                variant -> {
                  double off = Math.abs(variant.cycles() - found.cycles());
                  return (off < 0.01 ? -4 : off)
                      + (variant.swings() == swinging ? 0 : 3)
                      + (variant == NTSC_50 ? 1.5 : 0);
                }))
        .orElseThrow();
  }

  public ColourSystem system() {
    return system;
  }

  Family family() {
    return family;
  }

  /** In hertz. For SECAM, the mean of its two rest frequencies. */
  public double subcarrier() {
    return subcarrier;
  }

  double cycles() {
    return subcarrier / family.lineRate();
  }

  boolean swings() {
    return system == ColourSystem.PAL;
  }

  @Override
  public String toString() {
    return label;
  }
}
