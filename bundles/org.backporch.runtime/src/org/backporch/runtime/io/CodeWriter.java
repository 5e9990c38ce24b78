package org.backporch.runtime.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.kernel.Kernels;

/** Rounds volts to 8-bit or 16-bit codes, and counts those that do not fit. */
final class CodeWriter implements SignalWriter {
  private final OutputStream out;
  private final int width;
  private final float codesPerVolt;
  private final int zero;
  private final int lowest;
  private final int highest;
  private final short[] codes = new short[Simulator.BLOCK];
  private final byte[] bytes = new byte[Short.BYTES * Simulator.BLOCK];
  private final ShortBuffer words =
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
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
    int used = Kernels.BEST.toCodes(codesPerVolt, zero, lowest + zero, buffer, codes, count);
    for (int i = 0; i < count && used >>> Byte.SIZE * width != 0; i++) {
      double code = Math.rint(buffer[i] * codesPerVolt);
      if (!(code >= lowest && code <= highest)) {
        codes[i] = (short) (zero + (code < lowest ? lowest : highest));
        clipped++;
      }
    }
    if (width == Short.BYTES) {
      words.put(0, codes, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        bytes[i] = (byte) codes[i];
      }
    }
    out.write(bytes, 0, count * width);
  }

  @Override
  public boolean clipsUndefined() {
    return true;
  }

  @Override
  public long clipped() {
    return clipped;
  }
}
