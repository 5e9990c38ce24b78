package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.backporch.runtime.Simulator;

/** Little-endian binary samples. */
public enum SampleCoding {
  /** 32767 is 1 V. */
  S16(Short.BYTES),
  /** Volts. */
  F32(Float.BYTES);

  private static final float FULL_SCALE = Short.MAX_VALUE;

  private final int width;

  SampleCoding(int width) {
    this.width = width;
  }

  /** Bytes per sample. */
  public int width() {
    return width;
  }

  private ByteBuffer newBlock() {
    return ByteBuffer.allocate(width * Simulator.BLOCK).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads to the end of the stream, or until {@code limit} bytes. */
  public SignalReader reader(InputStream in, long limit) {
    ByteBuffer bytes = newBlock();
    long[] left = {limit};
    return (buffer, count) -> {
      int length = in.readNBytes(bytes.array(), 0, (int) Math.min(left[0], (long) count * width));
      left[0] -= length;
      if (length % width != 0) {
        throw new IOException("it ends in the middle of a sample");
      }
      for (int i = 0; i < length / width; i++) {
        buffer[i] =
            this == S16
                ? bytes.getShort(i * Short.BYTES) / FULL_SCALE
                : bytes.getFloat(i * Float.BYTES);
      }
      return length / width;
    };
  }

  public SignalWriter writer(OutputStream out) {
    return new SignalWriter() {
      private final ByteBuffer bytes = newBlock();
      private long clipped;

      @Override
      public void write(float[] buffer, int count) throws IOException {
        for (int i = 0; i < count; i++) {
          if (SampleCoding.this == F32) {
            bytes.putFloat(i * Float.BYTES, buffer[i]);
          } else {
            int code = Math.round(buffer[i] * FULL_SCALE);
            int limited = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, code));
            clipped += code == limited ? 0 : 1;
            bytes.putShort(i * Short.BYTES, (short) limited);
          }
        }
        out.write(bytes.array(), 0, count * width);
      }

      @Override
      public long clipped() {
        return clipped;
      }
    };
  }
}
