package org.backporch.runtime.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.backporch.runtime.Simulator;

/** Rounds volts to 8-bit or 16-bit codes, and counts those that do not fit. */
final class CodeWriter implements SignalWriter {
  private final OutputStream out;
  private final int width;
  private final float codesPerVolt;
  private final int zero;
  private final int lowest;
  private final int highest;
  private final ByteBuffer bytes =
      ByteBuffer.allocate(Short.BYTES * Simulator.BLOCK).order(ByteOrder.LITTLE_ENDIAN);
  private long clipped;

  /** {@code zero} is the code of 0 V. */
  CodeWriter(OutputStream out, SampleCoding coding, float codesPerVolt, int zero) {
    this.out = out;
    this.codesPerVolt = codesPerVolt;
    this.zero = zero;
    width = coding.width();
    lowest = (coding == SampleCoding.S16 ? Short.MIN_VALUE : 0) - zero;
    highest = lowest + (1 << Byte.SIZE * width) - 1;
  }

  @Override
  public void write(float[] buffer, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      int code = Math.round(buffer[i] * codesPerVolt);
      int limited = Math.max(lowest, Math.min(highest, code));
      clipped += code == limited ? 0 : 1;
      bytes.putShort(i * width, (short) (limited + zero));
    }
    out.write(bytes.array(), 0, count * width);
  }

  @Override
  public long clipped() {
    return clipped;
  }
}
