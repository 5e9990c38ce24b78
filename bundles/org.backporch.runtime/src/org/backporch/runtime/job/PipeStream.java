package org.backporch.runtime.job;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** Reports a closed pipe, which a {@link PrintStream} would hide until the run's end. */
final class PipeStream extends OutputStream {
  private static final int CHUNK = 1 << 16;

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
    // The JVM copies each write to fresh native memory, which is slow for a whole frame.
    for (int done = 0; done < length; done += CHUNK) {
      out.write(bytes, offset + done, Math.min(CHUNK, length - done));
    }
    if (out.checkError()) {
      throw new IOException("its reader has gone, or the disk is full");
    }
  }
}
