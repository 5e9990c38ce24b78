package org.backporch.runtime.io;

import java.io.IOException;
import java.io.Reader;
import java.util.Optional;

/** Splits text at white space. */
final class Words {
  /** Room for the widest code in binary, with underscores. */
  static final int LONGEST = 1 << 16;

  private final Reader in;
  private final boolean hasComments;
  private final char[] buffer = new char[1 << 13];
  private final StringBuilder word = new StringBuilder();
  private int filled;
  private int position;
  private int previous;
  private long line = 1;
  private long wordLine = 1;

  /** Comments, where it has them, are Verilog's. */
  Words(Reader in, boolean hasComments) {
    this.in = in;
    this.hasComments = hasComments;
  }

  Optional<String> next() throws IOException {
    word.setLength(0);
    for (int next = read(); next >= 0; next = read()) {
      if (hasComments && next == '/') {
        skipComment();
      } else if (!Character.isWhitespace(next)) {
        wordLine = word.isEmpty() ? line : wordLine;
        if (word.append((char) next).length() > LONGEST) {
          throw refusal("has a word of more than " + LONGEST + " characters");
        }
        continue;
      }
      if (!word.isEmpty()) {
        break;
      }
    }
    return word.isEmpty() ? Optional.empty() : Optional.of(word.toString());
  }

  private void skipComment() throws IOException {
    long start = line;
    int kind = read();
    if (kind != '/' && kind != '*') {
      throw new IOException("line " + start + " has a '/' that begins no comment");
    }
    for (int last = 0, next = read();
        kind == '/' ? next >= 0 && next != '\n' && next != '\r' : last != '*' || next != '/';
        last = next, next = read()) {
      if (next < 0) {
        throw new IOException("line " + start + " begins a comment that does not end");
      }
    }
  }

  private int read() throws IOException {
    if (position == filled) {
      filled = Math.max(0, in.read(buffer));
      position = 0;
    }
    int next = position < filled ? buffer[position++] : -1;
    line += next == '\r' || next == '\n' && previous != '\r' ? 1 : 0;
    previous = next;
    return next;
  }

  /** That of the last word. */
  long line() {
    return wordLine;
  }

  IOException refusal(String why) {
    return new IOException("line " + wordLine + " " + why);
  }
}
