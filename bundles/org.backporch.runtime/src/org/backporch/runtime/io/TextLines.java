package org.backporch.runtime.io;

import java.io.IOException;
import java.io.Reader;
import java.text.Normalizer;
import java.util.Optional;

/** Reads lines with any ending, and counts them. */
final class TextLines {
  static final int LONGEST = 1 << 16;

  private final Reader in;
  private final StringBuilder text = new StringBuilder();
  private long number;
  private boolean afterReturn;
  private boolean unfinished;

  TextLines(Reader in) {
    this.in = in;
  }

  /** With typographic spaces and signs made plain. */
  Optional<String> next() throws IOException {
    text.setLength(0);
    number++;
    int next = in.read();
    if (afterReturn && next == '\n') {
      next = in.read();
    }
    for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
      if (text.append((char) next).length() > LONGEST) {
        throw new IOException(
            "line "
                + number
                + " is longer than "
                + LONGEST
                + " characters; a signal has a sample on each row");
      }
    }
    afterReturn = next == '\r';
    unfinished = next < 0;
    return unfinished && text.isEmpty()
        ? Optional.empty()
        : Optional.of(Normalizer.normalize(text, Normalizer.Form.NFKC).replace("\f", ""));
  }

  /** That of the last line, from 1. */
  long number() {
    return number;
  }

  /** Whether the file ended within the last line. */
  boolean isUnfinished() {
    return unfinished;
  }
}
