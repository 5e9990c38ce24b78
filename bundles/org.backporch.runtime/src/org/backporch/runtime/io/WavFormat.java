package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** One-channel WAV files of 16-bit or floating-point samples. */
public final class WavFormat {
  /** What streaming writers put where they cannot know the length. */
  public static final long UNKNOWN_LENGTH = 0xFFFFFFFFL;

  private static final int PCM = 1;
  private static final int IEEE_FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int HEADER_BYTES = 44;
  private static final int MAX_FORMAT_BYTES = 1024;

  private WavFormat() {}

  /** The header for 16-bit samples. */
  public static byte[] header(double sampleRate, long samples) {
    int rate = (int) Math.round(sampleRate);
    long data = Math.min(UNKNOWN_LENGTH, samples * Short.BYTES);
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(ascii("RIFF"))
        .putInt((int) Math.min(UNKNOWN_LENGTH, data + HEADER_BYTES - 8))
        .put(ascii("WAVEfmt "))
        .putInt(16)
        .putShort((short) PCM)
        .putShort((short) 1)
        .putInt(rate)
        .putInt(rate * Short.BYTES)
        .putShort((short) Short.BYTES)
        .putShort((short) Short.SIZE)
        .put(ascii("data"))
        .putInt((int) data)
        .array();
  }

  public static SignalReader reader(InputStream in, double sampleRate) throws IOException {
    ByteBuffer riff = take(in, 12);
    if (!tag(riff, 0).equals("RIFF") || !tag(riff, 8).equals("WAVE")) {
      throw new IOException("it is not a WAV file");
    }
    SampleCoding coding = null;
    while (true) {
      ByteBuffer chunk = take(in, 8);
      long length = Integer.toUnsignedLong(chunk.getInt(4));
      long padded = length + length % 2;
      if (tag(chunk, 0).equals("data") && coding != null) {
        return coding.reader(in, length == UNKNOWN_LENGTH ? Long.MAX_VALUE : length);
      } else if (tag(chunk, 0).equals("fmt ") && length >= 16 && length <= MAX_FORMAT_BYTES) {
        coding = coding(take(in, (int) padded), sampleRate);
      } else {
        skip(in, padded);
      }
    }
  }

  private static SampleCoding coding(ByteBuffer format, double sampleRate) throws IOException {
    int kind =
        format.getChar(0) == EXTENSIBLE && format.limit() >= 26
            ? format.getChar(24)
            : format.getChar(0);
    int channels = format.getChar(2);
    long rate = Integer.toUnsignedLong(format.getInt(4));
    int bits = format.getChar(14);
    if (channels != 1) {
      throw new IOException("it has " + channels + " channels, and a signal has one");
    } else if (Math.abs(rate - sampleRate) >= 1) {
      throw new IOException(
          "it is sampled at "
              + rate
              + " Hz and the model at "
              + Math.round(sampleRate)
              + " Hz; add --set sampleRate="
              + rate
              + "Hz");
    } else if (kind == PCM && bits == Short.SIZE) {
      return SampleCoding.S16;
    } else if (kind == IEEE_FLOAT && bits == Float.SIZE) {
      return SampleCoding.F32;
    }
    throw new IOException("its samples are neither 16-bit PCM nor 32-bit floating point");
  }

  private static ByteBuffer take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new IOException("it ends before its samples begin");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void skip(InputStream in, long count) throws IOException {
    for (long left = count; left > 0; left -= MAX_FORMAT_BYTES) {
      take(in, (int) Math.min(left, MAX_FORMAT_BYTES));
    }
  }

  private static String tag(ByteBuffer bytes, int offset) {
    return new String(bytes.array(), offset, 4, StandardCharsets.US_ASCII);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
