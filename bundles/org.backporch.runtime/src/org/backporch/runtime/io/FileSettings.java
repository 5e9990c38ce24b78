package org.backporch.runtime.io;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options that a user has given for one file, each written as on the command line. */
public record FileSettings(Map<FileOption, String> texts) {
  public static final FileSettings NONE = new FileSettings(Map.of());

  private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,6})[x×]([1-9]\\d{0,6})");

  /** In pixels. */
  record Size(int width, int height) {}

  /** Throws {@link IllegalArgumentException}, which says how to write it, for a bad value. */
  public FileSettings {
    texts = Map.copyOf(texts);
    texts.forEach(FileSettings::requireValid);
  }

  private static void requireValid(FileOption option, String text) {
    boolean valid =
        switch (option) {
          case RATE -> throw new IllegalArgumentException("a rate belongs to the binding itself");
          case COLUMN, TIME, CLOCK -> !text.isBlank();
          case CODES -> Codes.parse(text).isPresent();
          case SCALE -> Amount.parse(text).filter(scale -> scale.value() != 0).isPresent();
          case OFFSET -> Amount.parse(text).filter(offset -> !offset.isShare()).isPresent();
          case SIZE -> SIZE.matcher(text).matches();
          case ORDER -> text.matches("top|bottom|progressive");
          case BITS -> text.matches("8|10");
          case ROWS -> text.matches("all|any");
        };
    if (!valid) {
      throw new IllegalArgumentException("write " + formOf(option));
    }
  }

  private static String formOf(FileOption option) {
    return switch (option) {
      case RATE, COLUMN, TIME, CLOCK -> "a name or a number";
      case CODES ->
          "u or s and a width of up to "
              + Codes.WIDEST
              + " bits, such as u8 or s10, or a format such as Q2.14";
      case SCALE -> "the worth of one code, such as 4mV or 0.7V/146, or a factor such as 10";
      case OFFSET -> "the code of 0 V, such as 64, or a voltage such as 300mV";
      case SIZE -> "a size such as 720x576";
      case ORDER -> "top, bottom or progressive";
      case BITS -> "8 or 10";
      case ROWS -> "all or any";
    };
  }

  public FileSettings with(FileOption option, String text) {
    Map<FileOption, String> more = new HashMap<>(texts);
    more.put(option, text);
    return new FileSettings(more);
  }

  public boolean has(FileOption option) {
    return texts.containsKey(option);
  }

  Optional<String> text(FileOption option) {
    return Optional.ofNullable(texts.get(option));
  }

  Optional<Codes> codes() {
    return text(FileOption.CODES).flatMap(Codes::parse);
  }

  Optional<Amount> amount(FileOption option) {
    return text(option).flatMap(Amount::parse);
  }

  Optional<Size> size() {
    return text(FileOption.SIZE)
        .map(SIZE::matcher)
        .filter(Matcher::matches)
        .map(sides -> new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2))));
  }

  Optional<FieldOrder> order() {
    return text(FileOption.ORDER).map(name -> FieldOrder.valueOf(name.toUpperCase(Locale.ROOT)));
  }

  /** Whether part of a frame will do. */
  public boolean takesAnyRows() {
    return text(FileOption.ROWS).filter("any"::equals).isPresent();
  }

  int bits() {
    return text(FileOption.BITS).map(Integer::parseInt).orElse(Byte.SIZE);
  }
}
