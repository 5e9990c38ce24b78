package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** One-channel WAV files of whole or floating-point samples. */
public final class WavFormat {
  /** What streaming writers put where they cannot know the length. */
  public static final long UNKNOWN_LENGTH = 0xFFFFFFFFL;

  private static final int PCM = 1;
  private static final int IEEE_FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int HEADER_BYTES = 44;
  private static final int MAX_FORMAT_BYTES = 1024;

  /** Other writers mark an unknown length with a number just below 2 GiB. */
  private static final long NEARLY_SIGNED_LIMIT = 0x7FFFF000L;

  private static final Map<List<Integer>, SampleCoding> CODINGS =
      Map.of(
          List.of(PCM, 8),
          SampleCoding.U8,
          List.of(PCM, 16),
          SampleCoding.S16,
          List.of(PCM, 24),
          SampleCoding.S24,
          List.of(PCM, 32),
          SampleCoding.S32,
          List.of(IEEE_FLOAT, 32),
          SampleCoding.F32,
          List.of(IEEE_FLOAT, 64),
          SampleCoding.F64);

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

  /** At this rate, resampled if need be. */
  public static SignalReader reader(InputStream in, double sampleRate) throws IOException {
    return read(in).at(sampleRate);
  }

  public static RatedSignal read(InputStream in) throws IOException {
    ByteBuffer riff = take(in, 12);
    if (!List.of("RIFF", "RF64").contains(tag(riff, 0)) || !tag(riff, 8).equals("WAVE")) {
      throw new IOException("it is not a WAV file");
    }
    ByteBuffer format = null;
    while (true) {
      ByteBuffer chunk = take(in, 8);
      long length = Integer.toUnsignedLong(chunk.getInt(4));
      long padded = length + length % 2;
      if (tag(chunk, 0).equals("data") && format != null) {
        boolean unknown =
            length == UNKNOWN_LENGTH
                || length >= NEARLY_SIGNED_LIMIT && length <= Integer.MAX_VALUE;
        return new RatedSignal(
            coding(format).reader(in, unknown ? Long.MAX_VALUE : length),
            OptionalDouble.of(Integer.toUnsignedLong(format.getInt(4))));
      } else if (tag(chunk, 0).equals("fmt ") && length >= 16 && length <= MAX_FORMAT_BYTES) {
        format = take(in, (int) padded);
      } else {
        skip(in, padded);
      }
    }
  }

  private static SampleCoding coding(ByteBuffer format) throws IOException {
    int kind =
        format.getChar(0) == EXTENSIBLE && format.limit() >= 26
            ? format.getChar(24)
            : format.getChar(0);
    int channels = format.getChar(2);
    if (channels != 1) {
      throw new IOException("it has " + channels + " channels, and a signal has one");
    }
    return Optional.ofNullable(CODINGS.get(List.of(kind, (int) format.getChar(14))))
        .orElseThrow(
            () ->
                new IOException("its samples are neither PCM of 8 to 32 bits nor floating point"));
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
