package org.backporch.runtime.monitor;

/**
 * The first time that a monitor saw its rule broken in one way.
 *
 * @param code the finding code, as the command line spells it
 * @param message what was found and what is allowed, without the moment
 */
public record Breach(String code, String message, Figure found, Figure allowed, Moment moment) {

  /** The moment and the message. */
  public String text() {
    return moment + ", " + message;
  }

  @Override
  public String toString() {
    return text() + " [" + code + "]";
  }
}
