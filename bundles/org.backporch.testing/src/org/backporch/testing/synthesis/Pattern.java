package org.backporch.testing.synthesis;

/** A kind of colour bars. */
public enum Pattern {
  /** Eight bars at 75 %, but for white at 100 %. */
  BARS_75,
  BARS_100,
  /** Seven bars at 75 %, above the reversed blue bars and the row of −I, white, Q and blacks. */
  SMPTE
}
