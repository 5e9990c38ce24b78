package org.backporch.runtime.job;

/** A run cannot start or go on because of what it was given. The message is for the user. */
public final class JobException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String withOptions;

  public JobException(String message) {
    this(message, message);
  }

  /** For a fault that a command line words differently, because it can name an option. */
  public JobException(String message, String withOptions) {
    super(message);
    this.withOptions = withOptions;
  }

  /** Ends with advice that names an option only on a command line: "choose one with --system". */
  public static JobException mendedBy(String option, String message) {
    return new JobException(message, message + " with " + option);
  }

  /** The message for a command line, which names the options that mend the fault. */
  public String withOptions() {
    return withOptions;
  }
}
