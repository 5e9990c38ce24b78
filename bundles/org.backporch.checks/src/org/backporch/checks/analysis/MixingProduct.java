package org.backporch.checks.analysis;

import java.util.Locale;

/** The product fy - k fc of a medium's distortion, and where it falls. Its range is in hertz. */
public record MixingProduct(int order, Swing frequency, Bounds range, Landing landing) {
  /** On the chroma carrier a product gives a static error, not moiré. */
  public enum Landing {
    ON_THE_CHROMA_CARRIER,
    AT_ZERO,
    OUTSIDE_BOTH_BANDS,
    IN_THE_LUMINANCE_BAND,
    IN_THE_CHROMA_BAND
  }

  public boolean disturbs() {
    return landing == Landing.IN_THE_LUMINANCE_BAND || landing == Landing.IN_THE_CHROMA_BAND;
  }

  /** With an odd k it takes an even power of the signal, which a symmetric medium does not have. */
  public boolean needsAsymmetry() {
    return order % 2 == 1;
  }

  @Override
  public String toString() {
    return "fy - "
        + (order == 1 ? "" : order + " ")
        + "fc, at "
        + frequency
        + ", falls "
        + landing.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
