package org.backporch.generator.monitor;

/** No monitor can be attached. The message says why, as part of a sentence. */
final class Unwatchable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unwatchable(String why) {
    super(why);
  }
}
