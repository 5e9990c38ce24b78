package org.backporch.runtime.job;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.backporch.runtime.io.PendingFile;

/** A channel and the file that feeds or receives it. The file {@code -} is a pipe. */
public record Binding(String channel, String file) {

  /** From {@code NAME=FILE}. */
  public static Binding parse(String text) {
    int equals = text.indexOf('=');
    if (equals < 1 || equals == text.length() - 1) {
      throw new JobException("'" + text + "' is not of the form NAME=FILE");
    }
    return new Binding(text.substring(0, equals), text.substring(equals + 1));
  }

  boolean isPipe() {
    return file.equals("-");
  }

  Path path() {
    try {
      return Path.of(file);
    } catch (InvalidPathException invalid) {
      throw new JobException("'" + file + "' is not a file name: " + invalid.getReason());
    }
  }

  /** The extension, which must be one of those given. A pipe takes the first. */
  String format(String... known) {
    String extension =
        isPipe() ? known[0] : file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    if (!List.of(known).contains(extension)) {
      throw new JobException(
          file + ": '" + channel + "' needs a file that ends in ." + String.join(", .", known));
    }
    return extension;
  }

  JobException failure(String verb, IOException cause) {
    return new JobException(
        "cannot "
            + verb
            + " "
            + (isPipe() ? "the pipe" : file)
            + " for '"
            + channel
            + "': "
            + PendingFile.reason(cause));
  }
}
