package org.backporch.runtime.job;

import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * The standard streams of a run, and whether a person is watching the error stream.
 *
 * @param notes takes the remarks that are not results
 */
public record Console(
    InputStream in, PrintStream out, PrintStream err, boolean terminal, Consumer<String> notes) {
  /** With the notes on the error stream. */
  public Console(InputStream in, PrintStream out, PrintStream err, boolean terminal) {
    this(in, out, err, terminal, text -> err.println("backporch: " + text));
  }

  /** A launcher can tell that the error stream alone is a terminal, which Java cannot. */
  public static Console ofProcess() {
    String told = System.getProperty("backporch.terminal");
    return new Console(
        System.in,
        utf8(java.io.FileDescriptor.out),
        utf8(java.io.FileDescriptor.err),
        told == null ? System.console() != null : Boolean.parseBoolean(told));
  }

  private static PrintStream utf8(java.io.FileDescriptor descriptor) {
    return new PrintStream(new java.io.FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
  }

  public void note(String text) {
    notes.accept(text);
  }

  /** Whether some of the standard output could not be written. If so, it says so. */
  public boolean lostOutput() {
    boolean lost = out.checkError();
    if (lost) {
      note("cannot write to standard output: the disk is full, or the reader has gone");
    }
    return lost;
  }
}
