package org.backporch.checks.analysis;

import org.backporch.language.finding.Code;

/** A rule was given wiring that it cannot judge. The message says what it needed. */
public final class NotAnalysable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Code code;

  public NotAnalysable(String message) {
    this(Code.NOT_ANALYSABLE, message);
  }

  public NotAnalysable(Code code, String message) {
    super(message);
    this.code = code;
  }

  public Code code() {
    return code;
  }
}
