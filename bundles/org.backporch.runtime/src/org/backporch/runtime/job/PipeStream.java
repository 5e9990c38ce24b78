package org.backporch.runtime.job;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** Reports a closed pipe, which a {@link PrintStream} would hide until the run's end. */
final class PipeStream extends OutputStream {
  private final PrintStream out;

  PipeStream(PrintStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    if (out.checkError()) {
      throw new IOException("its reader has gone");
    }
  }
}
