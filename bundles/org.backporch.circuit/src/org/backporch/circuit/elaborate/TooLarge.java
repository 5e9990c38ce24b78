package org.backporch.circuit.elaborate;

/** Ends elaboration at once, since going on would only meet the same limit again. */
final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TooLarge(String message) {
    super(message);
  }
}
