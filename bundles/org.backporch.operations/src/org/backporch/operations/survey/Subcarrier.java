package org.backporch.operations.survey;

import java.util.OptionalDouble;

/**
 * The colour subcarrier of a signal.
 *
 * @param cycles in a line. For SECAM, the mean of the two rest frequencies
 * @param burst its peak, in the file's numbers; none where the colour was found in the picture
 */
record Subcarrier(Kind kind, double cycles, OptionalDouble burst) {
  /** How it behaves from line to line. */
  enum Kind {
    STEADY,
    SWINGING,
    SEQUENTIAL
  }

  boolean isQuadrature() {
    return kind != Kind.SEQUENTIAL;
  }
}
