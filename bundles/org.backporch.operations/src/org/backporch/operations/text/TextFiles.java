package org.backporch.operations.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.JobException;

/** Writes a whole text file, or leaves the old one as it was. */
public final class TextFiles {
  private TextFiles() {}

  public static void write(Path file, String text) {
    try (PendingFile pending = new PendingFile(file)) {
      pending.stream().write(text.getBytes(StandardCharsets.UTF_8));
      pending.commit();
    } catch (IOException failure) {
      throw refusal(file, failure);
    }
  }

  /** Without control characters, so that a model's text cannot steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ");
  }

  public static JobException refusal(Path file, IOException failure) {
    return new JobException("cannot write " + file + ": " + PendingFile.reason(failure));
  }
}
