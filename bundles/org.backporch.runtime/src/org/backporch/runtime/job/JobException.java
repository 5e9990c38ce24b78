package org.backporch.runtime.job;

/** A run cannot start or go on because of what it was given. The message is for the user. */
public final class JobException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public JobException(String message) {
    super(message);
  }
}
