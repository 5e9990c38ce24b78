package org.backporch.operations.text;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.backporch.runtime.job.OutputGuard;

/** The kinds of text that a command writes under a name of the user's choice. */
public enum Document {
  HTML("(?i)<!doctype html", "html", "htm"),
  JUNIT("(<\\?xml[^>]*>\\s*)?<testsuite", "xml"),
  SWEEP("point,", "csv");

  private final Pattern start;
  private final String[] extensions;

  Document(String start, String... extensions) {
    this.start = Pattern.compile(start);
    this.extensions = extensions;
  }

  /** Before any work is done, so that none is wasted on a name that is sure to be refused. */
  public void requireFree(Path file) {
    new OutputGuard().requireFree(file, start, extensions);
  }

  public void write(Path file, String text, OutputGuard guard) {
    guard.requireFree(file, start, extensions);
    TextFiles.write(file, text);
  }
}
