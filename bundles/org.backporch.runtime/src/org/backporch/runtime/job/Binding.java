package org.backporch.runtime.job;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.io.FileSettings;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.Unsettled;

/**
 * A channel and the file that feeds or receives it. The file {@code -} is a pipe, and a prefix such
 * as {@code u8:} gives the format where the name does not.
 *
 * @param rate the file's sample rate or frame rate in hertz, where the user states it
 * @param settings what else the user states of it
 */
public record Binding(String channel, String file, OptionalDouble rate, FileSettings settings) {
  /** A name with one of these extensions is taken whole, colon and all. */
  private static final List<String> SELF_EVIDENT =
      List.of("s16", "u8", "u16", "f32", "wav", "csv", "tbc", "y4m", "png", "jpg", "jpeg");

  private static final Pattern RATE =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,12})?)(?:/([1-9]\\d{0,8}))?[ \u00A0]?([kMG]?)Hz");

  public Binding(String channel, String file) {
    this(channel, file, OptionalDouble.empty());
  }

  public Binding(String channel, String file, OptionalDouble rate) {
    this(channel, file, rate, FileSettings.NONE);
  }

  /** From {@code NAME=FILE}. */
  public static Binding parse(String text) {
    int equals = text.indexOf('=');
    if (equals < 1 || equals == text.length() - 1) {
      throw new JobException("'" + text + "' is not of the form NAME=FILE");
    }
    return new Binding(text.substring(0, equals), text.substring(equals + 1));
  }

  /** With one more option, whose value is written as on the command line. */
  public Binding with(FileOption option, String text) {
    try {
      return option == FileOption.RATE
          ? new Binding(channel, file, OptionalDouble.of(hertzIn(text)), settings)
          : new Binding(channel, file, rate, settings.with(option, text));
    } catch (IllegalArgumentException malformed) {
      throw new JobException(
          "the "
              + option.name().toLowerCase(Locale.ROOT)
              + " of '"
              + channel
              + "' cannot be "
              + text
              + ": "
              + malformed.getMessage(),
          option.flag() + " " + channel + "=" + text + ": " + malformed.getMessage());
    }
  }

  private static double hertzIn(String text) {
    Matcher parts = RATE.matcher(text);
    if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
      throw new IllegalArgumentException(
          "write a rate such as 13.5MHz or 315/22MHz, with its unit, and a decimal point for any"
              + " fraction");
    }
    int thousands = parts.group(3).isEmpty() ? 0 : 1 + "kMG".indexOf(parts.group(3));
    double hertz = Double.parseDouble(parts.group(1) + "e" + 3 * thousands);
    return parts.group(2) == null ? hertz : hertz / Long.parseLong(parts.group(2));
  }

  /** An option that would have no effect is more likely a mistake than not. */
  void requireOnly(Set<FileOption> usable) {
    for (FileOption option : FileOption.values()) {
      if (settings.has(option) && !usable.contains(option)) {
        String fault = " does not apply to " + file;
        throw new JobException(
            "the option '" + option.name().toLowerCase(Locale.ROOT) + "'" + fault,
            option.flag() + fault);
      }
    }
  }

  boolean isBuiltIn() {
    return file.startsWith("@");
  }

  private String extension() {
    return file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private Optional<String> writtenPrefix() {
    return Optional.of(file.substring(0, Math.max(0, file.indexOf(':'))))
        .filter(prefix -> prefix.length() > 1 && FileFormat.of(prefix).isPresent());
  }

  private Optional<String> prefix() {
    return writtenPrefix().filter(any -> !SELF_EVIDENT.contains(extension()));
  }

  boolean hasIdlePrefix() {
    return writtenPrefix().isPresent() && prefix().isEmpty();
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
  FileFormat format(List<FileFormat> known) {
    return FileFormat.of(prefix().orElse(isPipe() ? known.get(0).extension() : extension()))
        .filter(known::contains)
        .orElseThrow(
            () ->
                new JobException(
                    file
                        + ": '"
                        + channel
                        + "' needs a file that ends in ."
                        + known.stream()
                            .map(FileFormat::extension)
                            .collect(Collectors.joining(", ."))
                        + ", or a prefix such as "
                        + known.get(0).extension()
                        + ":"));
  }

  JobException failure(String verb, IOException cause) {
    return failure(verb, cause, "");
  }

  /** The moment reads as part of a sentence. */
  JobException failure(String verb, IOException cause, String moment) {
    String message =
        "cannot "
            + verb
            + " "
            + shownName()
            + " for '"
            + channel
            + "'"
            + moment
            + ": "
            + PendingFile.reason(cause);
    return cause instanceof Unsettled open
        ? JobException.mendedBy(open.optionFor(channel), message)
        : new JobException(message);
  }

  String shownName() {
    return isPipe() ? "the pipe" : file;
  }
}
