package org.backporch.generator.emit;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Builds indented Java source, and spells values and users' names safely within it. */
public final class JavaText {
  private final StringBuilder text = new StringBuilder();
  private int depth;

  JavaText(int depth) {
    this.depth = depth;
  }

  JavaText line(String line) {
    text.append(line.isEmpty() ? "" : "  ".repeat(depth)).append(line).append('\n');
    return this;
  }

  JavaText open(String header) {
    line(header + " {");
    depth++;
    return this;
  }

  JavaText close() {
    depth--;
    return line("}");
  }

  JavaText append(JavaText other) {
    text.append(other.text);
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  public static String literal(double value) {
    if (Double.isFinite(value)) {
      return Double.toString(value);
    }
    return Double.isNaN(value)
        ? "Double.NaN"
        : value > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY";
  }

  static String floatLiteral(double value) {
    return Float.isFinite((float) value) ? (float) value + "f" : "(float) " + literal(value);
  }

  /** In ASCII, so that the file compiles whatever encoding the compiler assumes. */
  public static String string(String value) {
    return value.chars().mapToObj(JavaText::escaped).collect(Collectors.joining("", "\"", "\""));
  }

  private static String escaped(int character) {
    if (character > '~') {
      return "\\u%04x".formatted(character);
    }
    return character < ' ' || character == '"' || character == '\\'
        ? "\\%03o".formatted(character)
        : Character.toString(character);
  }

  /** A dotted path in camel case, without accents or anything else beyond ASCII. */
  static String camelCase(String path, boolean capitalised) {
    String joined =
        Arrays.stream(Normalizer.normalize(path, Normalizer.Form.NFD).split("\\."))
            .map(word -> word.replaceAll("[^A-Za-z0-9_]", ""))
            .filter(word -> !word.isEmpty())
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
    String word = joined.matches("[A-Z].*") ? joined : "Channel" + joined;
    return capitalised ? word : Character.toLowerCase(word.charAt(0)) + word.substring(1);
  }
}
