package org.backporch.circuit.elaborate;

/** A parameter override that cannot be applied. The fault is the caller's, not the model's. */
public final class SettingException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String withOptions;

  public SettingException(String message) {
    super(message);
    withOptions = message;
  }

  SettingException(String name, String text, String why) {
    super("cannot set " + name + "=" + text + ": " + why);
    withOptions = "--set " + name + "=" + text + ": " + why;
  }

  /** The message for a command line, which repeats the option at fault. */
  public String withOptions() {
    return withOptions;
  }
}
