package org.backporch.runtime.io;

import java.io.IOException;
import java.io.Reader;

/** Walks JSON without keeping it, since a tape's metadata can outgrow the heap. */
final class JsonScanner {
  private static final int DEEPEST = 64;
  private static final int LONGEST_KEPT = 256;

  /** Hears each number, string or literal. The path is like {@code /fields/[]/seqNo}. */
  interface Listener {
    void value(String path, String text) throws IOException;
  }

  private final Reader in;
  private final Listener listener;
  private int next;
  private long line = 1;

  private JsonScanner(Reader in, Listener listener) {
    this.in = in;
    this.listener = listener;
  }

  static void scan(Reader in, Listener listener) throws IOException {
    JsonScanner scanner = new JsonScanner(in, listener);
    scanner.advance();
    scanner.value("", 0);
    if (scanner.peek() >= 0) {
      throw scanner.malformed("the end");
    }
  }

  private void advance() throws IOException {
    line += next == '\n' ? 1 : 0;
    next = in.read();
  }

  private int peek() throws IOException {
    while (Character.isWhitespace(next)) {
      advance();
    }
    return next;
  }

  private boolean accept(char wanted) throws IOException {
    boolean found = peek() == wanted;
    if (found) {
      advance();
    }
    return found;
  }

  private void expect(char wanted) throws IOException {
    if (!accept(wanted)) {
      throw malformed("'" + wanted + "'");
    }
  }

  private void value(String path, int depth) throws IOException {
    if (depth > DEEPEST) {
      throw new IOException("line " + line + " nests more than " + DEEPEST + " deep");
    } else if (accept('{')) {
      for (boolean first = true; more('}', first); first = false) {
        String key = string();
        expect(':');
        value(path + "/" + key, depth + 1);
      }
    } else if (accept('[')) {
      for (boolean first = true; more(']', first); first = false) {
        value(path + "/[]", depth + 1);
      }
    } else {
      listener.value(path, peek() == '"' ? string() : word());
    }
  }

  private boolean more(char closer, boolean first) throws IOException {
    if (accept(closer)) {
      return false;
    } else if (!first) {
      expect(',');
    }
    return true;
  }

  /** Escapes are stepped over but not translated. No text that matters has one. */
  private String string() throws IOException {
    expect('"');
    StringBuilder text = new StringBuilder();
    for (boolean escaped = false; escaped || next != '"'; advance()) {
      if (next < 0) {
        throw malformed("a closing quote");
      }
      escaped = !escaped && next == '\\';
      if (text.length() < LONGEST_KEPT) {
        text.append((char) next);
      }
    }
    advance();
    return text.toString();
  }

  private String word() throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.length() < LONGEST_KEPT
        && (Character.isLetterOrDigit(next) || "+-.".indexOf(next) >= 0)) {
      text.append((char) next);
      advance();
    }
    if (text.isEmpty()) {
      throw malformed("a value");
    }
    return text.toString();
  }

  private IOException malformed(String wanted) {
    return new IOException(
        "line "
            + line
            + " is not JSON: "
            + wanted
            + " belongs "
            + (next < 0 ? "where it ends" : "before " + Texts.quoted(Character.toString(next))));
  }
}
