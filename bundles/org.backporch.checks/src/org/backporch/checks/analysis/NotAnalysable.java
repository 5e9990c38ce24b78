package org.backporch.checks.analysis;

/** A rule was given wiring that it cannot judge. The message says what it needed. */
public final class NotAnalysable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NotAnalysable(String message) {
    super(message);
  }
}
