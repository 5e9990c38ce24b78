package org.backporch.testing;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/** Seeded damage to files, for fuzz tests. */
public final class Damage {
  private static final List<String> SPLINTERS =
      List.of(
          "0",
          "-",
          "9999999999",
          "1e999",
          "1e-99999999999",
          "NaN",
          "\"",
          ",",
          ";",
          "\n",
          "{",
          "}",
          "[",
          "]",
          "(",
          ")",
          "\0\0\0\0",
          "\377\377\377\177",
          "\377\377\377\377",
          "\357\273\277",
          "/*",
          " ",
          ".");

  private Damage() {}

  /** One to three changes, more often near the start, where headers are. */
  public static byte[] to(byte[] original, Random random) {
    StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
    for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
      int at = random.nextInt(random.nextBoolean() ? text.length() : Math.min(64, text.length()));
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        case 3, 4 -> text.insert(at, splinter);
        case 5 -> text.replace(at, Math.min(text.length(), at + splinter.length()), splinter);
        default -> text.setCharAt(at, (char) random.nextInt(256));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
