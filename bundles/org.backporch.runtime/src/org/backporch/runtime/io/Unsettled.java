package org.backporch.runtime.io;

import java.io.IOException;

/** A file could be read in more than one way, and an option would settle it. */
public final class Unsettled extends IOException {
  private static final long serialVersionUID = 1L;

  private final FileOption option;
  private final String example;

  /** The message ends with the advice, such as "choose one". */
  public Unsettled(String message, FileOption option, String example) {
    super(message);
    this.option = option;
    this.example = example;
  }

  public FileOption option() {
    return option;
  }

  /** The option as it might be typed for this channel. */
  public String optionFor(String channel) {
    return option.flag() + " " + channel + "=" + example;
  }
}
