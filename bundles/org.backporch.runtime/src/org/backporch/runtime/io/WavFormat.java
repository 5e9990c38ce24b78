package org.backporch.runtime.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** WAV files of whole or floating-point samples, in RIFF or RF64. */
public final class WavFormat {
  /** What streaming writers put where they cannot know the length. */
  public static final long UNKNOWN_LENGTH = 0xFFFFFFFFL;

  private static final int PCM = 1;
  private static final int IEEE_FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int HEADER_BYTES = 44;
  private static final int MAX_FORMAT_BYTES = 1024;

  private static final int MOST_CHANNELS = 256;

  /** Other writers mark an unknown length with a number at or just below 2 GiB. */
  private static final long NEARLY_SIGNED_LIMIT = 0x7FFF0000L;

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

  /** A file of one channel. */
  public static RatedSignal read(InputStream in) throws IOException {
    return read(in, SignalRequest.of("value", 1)).signal();
  }

  public static TakenSignal read(InputStream raw, SignalRequest request) throws IOException {
    InputStream in = raw.markSupported() ? raw : new BufferedInputStream(raw);
    ByteBuffer riff = take(in, 12);
    if (!List.of("RIFF", "RF64", "BW64").contains(tag(riff, 0)) || !tag(riff, 8).equals("WAVE")) {
      throw new IOException(
          tag(riff, 0).equals("RIFX")
              ? "it is a big-endian WAV; convert it to the usual kind"
              : "it is not a WAV file");
    }
    Map<String, ByteBuffer> chunks = new HashMap<>();
    while (true) {
      ByteBuffer chunk = take(in, 8);
      long length = Integer.toUnsignedLong(chunk.getInt(4));
      long padded = length + length % 2;
      String tag = tag(chunk, 0);
      if (tag.equals("data") && chunks.containsKey("fmt ")) {
        return samples(in, chunks, length, request);
      } else if (length <= MAX_FORMAT_BYTES
          && (tag.equals("fmt ") && length >= 16 || tag.equals("ds64") && length >= 24)) {
        chunks.put(tag, take(in, (int) padded));
      } else {
        skip(in, padded);
      }
    }
  }

  private static TakenSignal samples(
      InputStream in, Map<String, ByteBuffer> chunks, long dataLength, SignalRequest request)
      throws IOException {
    ByteBuffer format = chunks.get("fmt ");
    SampleCoding coding = coding(format);
    int channels = format.getChar(2);
    if (channels < 1 || channels > MOST_CHANNELS) {
      throw new IOException("it has " + channels + " channels, and may have 1 to " + MOST_CHANNELS);
    } else if (format.getChar(12) != channels * coding.width()
        && (channels > 1 || format.getChar(12) > Short.BYTES)) {
      throw new IOException(
          "it has "
              + channels
              + " channels, but its frames are "
              + (int) format.getChar(12)
              + " bytes long, which does not fit them");
    }
    int channel = channelOf(request.settings(), channels);
    OptionalLong bytes =
        lengthOf(
            Optional.ofNullable(chunks.get("ds64")), dataLength, channels * coding.width(), in);
    InputStream own = new WavChannel(in, bytes, coding.width(), channel, channels);
    OptionalDouble rate = OptionalDouble.of(Integer.toUnsignedLong(format.getInt(4)));
    return new TakenSignal(
        request.rated(
            coding.levels().adjusting(coding.reader(own, Long.MAX_VALUE), request.settings()),
            rate),
        Optional.of(
                "channel "
                    + (channel + 1)
                    + " of "
                    + channels
                    + ", "
                    + request.rateWords(rate, "as it states"))
            .filter(any -> channels > 1));
  }

  /** From 0. */
  private static int channelOf(FileSettings settings, int channels) throws Unsettled {
    String name = settings.text(FileOption.COLUMN).orElse(channels == 1 ? "1" : "");
    int number =
        name.matches("\\d{1,4}")
            ? Integer.parseInt(name)
            : 1 + List.of("left", "right").indexOf(name);
    if (number < 1 || number > channels) {
      throw new Unsettled(
          "it has "
              + channels
              + (channels == 1 ? " channel" : " channels")
              + ", and a signal has one; choose it, from 1,",
          FileOption.COLUMN,
          "1");
    }
    return number - 1;
  }

  /** In bytes. It is empty for a stream, whose writer could not go back to say. */
  private static OptionalLong lengthOf(
      Optional<ByteBuffer> sizes, long dataLength, int frame, InputStream in) throws IOException {
    if (sizes.isPresent() && dataLength == UNKNOWN_LENGTH) {
      long bytes = sizes.get().getLong(8);
      long frames = sizes.get().getLong(16);
      // Some writers count a later chunk among the bytes, but count the frames rightly.
      return bytes <= 0 || bytes == UNKNOWN_LENGTH || bytes == Long.MAX_VALUE
          ? OptionalLong.empty()
          : OptionalLong.of(frames > 0 && frames <= bytes / frame ? frames * frame : bytes);
    }
    boolean unknown =
        dataLength > UNKNOWN_LENGTH - MAX_FORMAT_BYTES
            || dataLength >= NEARLY_SIGNED_LIMIT && dataLength <= 1L << 31
            || dataLength == 0 && !isAtChunk(in);
    return unknown ? OptionalLong.empty() : OptionalLong.of(dataLength);
  }

  private static boolean isAtChunk(InputStream in) throws IOException {
    in.mark(4);
    String tag = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    in.reset();
    return tag.matches("LIST|(?i:id3 )|cue |bext|levl|JUNK");
  }

  private static SampleCoding coding(ByteBuffer format) throws IOException {
    int kind =
        format.getChar(0) == EXTENSIBLE && format.limit() >= 26
            ? format.getChar(24)
            : format.getChar(0);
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
