package org.backporch.operations.text;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.backporch.runtime.job.OutputGuard;

/** The kinds of text that a command writes under a name of the user's choice. */
public enum Document {
  HTML(
      "<!DOCTYPE html>\\R<html lang=\"en\">\\R<meta charset=\"utf-8\">\\R<style>\\R",
      "<\\w",
      "html",
      "htm"),
  JUNIT("(<\\?xml[^>]*>\\s*)?<testsuite", "<\\w", "xml"),
  SWEEP("point,", "\\R\\W*\\d", "csv");

  private final Pattern ours;
  private final Pattern foreign;
  private final String[] extensions;

  Document(String ours, String foreign, String... extensions) {
    this.ours = Pattern.compile(ours);
    this.foreign = Pattern.compile(foreign);
    this.extensions = extensions;
  }

  /** Before any work is done, so that none is wasted on a name that is sure to be refused. */
  public void requireFree(Path file) {
    new OutputGuard().requireFree(file, ours, foreign, extensions);
  }

  public void write(Path file, String text, OutputGuard guard) {
    guard.requireFree(file, ours, foreign, extensions);
    TextFiles.write(file, text);
  }
}
