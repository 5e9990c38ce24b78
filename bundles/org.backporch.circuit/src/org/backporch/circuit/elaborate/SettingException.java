package org.backporch.circuit.elaborate;

/** A parameter override that cannot be applied. The fault is the caller's, not the model's. */
public final class SettingException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SettingException(String message) {
    super(message);
  }
}
