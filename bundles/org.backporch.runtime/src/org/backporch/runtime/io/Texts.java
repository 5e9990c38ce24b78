package org.backporch.runtime.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Text files as people have them. */
public final class Texts {
  private static final int LOOK_AHEAD = 1 << 16;
  private static final int LONGEST_QUOTE = 40;
  private static final int MOST_LISTED = 12;

  private Texts() {}

  /** UTF-16, with a byte-order mark or without; else UTF-8; else Windows-1252. */
  static Reader reader(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(LOOK_AHEAD);
    byte[] start = in.readNBytes(LOOK_AHEAD);
    in.reset();
    Reader text =
        new BufferedReader(new InputStreamReader(in, charsetOf(start, start.length < LOOK_AHEAD)));
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }

  /** For a whole file. The byte-order mark is dropped. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes, true));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static Charset charsetOf(byte[] start, boolean whole) {
    int first = start.length < 2 ? -1 : ByteBuffer.wrap(start).getChar();
    if (first == 0xFEFF || first > 0 && first <= 0xFF) {
      return StandardCharsets.UTF_16BE;
    } else if (first == 0xFFFE || first > 0 && (first & 0xFF) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    boolean malformed =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), whole)
            .isError();
    return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
  }

  /** A file's own text, made short and harmless for a message. */
  static String quoted(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    return "'" + printable(shown) + "'";
  }

  /** The first few of a file's columns or signals, for a message. */
  static String listed(List<?> choices) {
    return choices.stream()
        .limit(MOST_LISTED)
        .map(choice -> printable(choice.toString()))
        .collect(Collectors.joining(", ", "", choices.size() > MOST_LISTED ? " and more" : ""));
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
