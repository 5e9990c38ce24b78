package org.backporch.runtime.job;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backporch.runtime.io.PendingFile;

/**
 * A channel and the file that feeds or receives it. The file {@code -} is a pipe, and a prefix such
 * as {@code u8:} gives the format where the name does not.
 *
 * @param rate the file's sample rate in hertz, where the user states it
 */
public record Binding(String channel, String file, OptionalDouble rate) {
  private static final List<String> FORMATS =
      List.of("s16", "u8", "u16", "f32", "wav", "csv", "tbc", "y4m", "png", "jpg", "jpeg");
  private static final Pattern RATE =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,12})?)(?:/([1-9]\\d{0,8}))?[ \u00A0]?([kMG]?)Hz");

  public Binding(String channel, String file) {
    this(channel, file, OptionalDouble.empty());
  }

  /** From {@code NAME=FILE}. */
  public static Binding parse(String text) {
    int equals = text.indexOf('=');
    if (equals < 1 || equals == text.length() - 1) {
      throw new JobException("'" + text + "' is not of the form NAME=FILE");
    }
    return new Binding(text.substring(0, equals), text.substring(equals + 1));
  }

  /** With the rate of the last {@code NAME=RATE} that names this channel. */
  Binding rated(List<String> rates) {
    Binding result = this;
    for (String text : rates) {
      if (text.startsWith(channel + "=")) {
        Matcher parts = RATE.matcher(text.substring(channel.length() + 1));
        if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
          throw new JobException(
              "--rate "
                  + text
                  + ": write a rate such as 13.5MHz or 315/22MHz, with a decimal point");
        }
        int thousands = parts.group(3).isEmpty() ? 0 : 1 + "kMG".indexOf(parts.group(3));
        double hertz = Double.parseDouble(parts.group(1) + "e" + 3 * thousands);
        result =
            new Binding(
                channel,
                file,
                OptionalDouble.of(
                    parts.group(2) == null ? hertz : hertz / Long.parseLong(parts.group(2))));
      }
    }
    return result;
  }

  private String extension() {
    return file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** A name with a known extension is taken whole, colon and all. */
  private Optional<String> prefix() {
    return FORMATS.stream()
        .filter(format -> file.startsWith(format + ":") && !FORMATS.contains(extension()))
        .findFirst();
  }

  /** Without the format's prefix. */
  String name() {
    return file.substring(prefix().map(format -> format.length() + 1).orElse(0));
  }

  public boolean isPipe() {
    return name().equals("-");
  }

  Path path() {
    try {
      return Path.of(name());
    } catch (InvalidPathException invalid) {
      throw new JobException("'" + file + "' is not a file name: " + invalid.getReason());
    }
  }

  /** Which of the known formats the file has. A bare pipe takes the first. */
  String format(String... known) {
    String format = prefix().orElse(isPipe() ? known[0] : extension());
    if (!List.of(known).contains(format)) {
      throw new JobException(
          file
              + ": '"
              + channel
              + "' needs a file that ends in ."
              + String.join(", .", known)
              + ", or a prefix such as "
              + known[0]
              + ":");
    }
    return format;
  }

  String signalFormat() {
    return format("s16", "u8", "u16", "f32", "wav", "csv", "tbc");
  }

  JobException failure(String verb, IOException cause) {
    return failure(verb, cause, "");
  }

  /** The moment reads as part of a sentence. */
  JobException failure(String verb, IOException cause, String moment) {
    return new JobException(
        "cannot "
            + verb
            + " "
            + (isPipe() ? "the pipe" : file)
            + " for '"
            + channel
            + "'"
            + moment
            + ": "
            + PendingFile.reason(cause));
  }
}
