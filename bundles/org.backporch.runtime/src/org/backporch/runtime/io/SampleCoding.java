package org.backporch.runtime.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.kernel.Kernels;

/** Little-endian binary samples. The whole numbers all span about -1 V to 1 V. */
public enum SampleCoding {
  /** 32767 is 1 V. */
  S16(Short.BYTES),
  /** Volts. */
  F32(Float.BYTES),
  /** The upper byte of {@link #U16}: 128 is 0 V. */
  U8(Byte.BYTES),
  /** {@link #S16} plus 32768. */
  U16(Short.BYTES),
  S24(3),
  S32(Integer.BYTES),
  F64(Double.BYTES);

  static final float FULL_SCALE = Short.MAX_VALUE;
  static final int MIDDLE = 1 << 15;

  private static final Pattern HEADER =
      Pattern.compile("(?s)(RIFF|RF64)....WAVE|fLaC\\x00|\\xFD7zXZ\\x00");
  private static final int HEADER_BYTES = 12;

  private final int width;

  SampleCoding(int width) {
    this.width = width;
  }

  /** Bytes per sample. */
  public int width() {
    return width;
  }

  /** Reads to the end of the stream, or exactly {@code limit} bytes where that is finite. */
  public SignalReader reader(InputStream in, long limit) {
    ByteBuffer bytes = ByteBuffer.allocate(width * Simulator.BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    short[] codes = new short[Simulator.BLOCK];
    ShortBuffer words = bytes.asShortBuffer();
    long[] done = {0};
    return (buffer, count) -> {
      int wanted = (int) Math.min(limit - done[0], (long) count * width);
      int length = in.readNBytes(bytes.array(), 0, wanted);
      done[0] += length;
      if (length < wanted && limit != Long.MAX_VALUE) {
        throw new IOException(
            "it is cut short, with " + done[0] / width + " of its " + limit / width + " samples");
      } else if (length % width != 0) {
        throw new IOException("it ends in the middle of a sample");
      }
      if (this == S16) {
        words.get(0, codes, 0, length / width);
        Kernels.BEST.fromCodes(FULL_SCALE, codes, buffer, length / width);
      } else {
        decode(bytes, buffer, length / width);
      }
      return length / width;
    };
  }

  /** To the end of the stream, with the user's scale and offset. */
  public TakenSignal read(InputStream raw, SignalRequest request) throws IOException {
    InputStream in = raw.markSupported() ? raw : new BufferedInputStream(raw);
    in.mark(HEADER_BYTES);
    if (HEADER
        .matcher(new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1))
        .lookingAt()) {
      throw new IOException(
          "it begins as a WAV, FLAC or xz file does, and not with samples; unpack it, or give it"
              + " its own extension");
    }
    in.reset();
    SignalReader reader = levels().adjusting(reader(in, Long.MAX_VALUE), request.settings());
    return new TakenSignal(request.rated(reader, OptionalDouble.empty()), Optional.empty());
  }

  /** How {@link #reader} turns the file's numbers into volts. */
  Levels levels() {
    return switch (this) {
      case F32, F64 -> Levels.VOLTS;
      case U8, U16 -> new Codes(Byte.SIZE * width, false, OptionalInt.empty()).levels();
      case S16, S24, S32 -> new Codes(Byte.SIZE * width, true, OptionalInt.empty()).levels();
    };
  }

  private void decode(ByteBuffer bytes, float[] volts, int count) {

    for (int i = 0; i < count; i++) {
      int at = i * width;
      volts[i] =
          switch (this) {
            case S16 -> bytes.getShort(at) / FULL_SCALE;
            case U8 -> ((bytes.get(at) << 8 & 0xFF00) - MIDDLE) / FULL_SCALE;
            case U16 -> (bytes.getChar(at) - MIDDLE) / FULL_SCALE;
            case S24 -> (bytes.getShort(at + 1) + (bytes.get(at) & 0xFF) / 256f) / FULL_SCALE;
            case S32 -> bytes.getInt(at) / 65536f / FULL_SCALE;
            case F32 -> bytes.getFloat(at);
            case F64 -> (float) bytes.getDouble(at);
          };
    }
  }

  /** For the first four codings. The others occur only in WAV files, and are only read. */
  public SignalWriter writer(OutputStream out) {
    return switch (this) {
      case S16 -> new CodeWriter(out, this, FULL_SCALE, 0);
      case U16 -> new CodeWriter(out, this, FULL_SCALE, MIDDLE);
      case U8 -> new CodeWriter(out, this, FULL_SCALE / 256, MIDDLE >> 8);
      case F32 -> {
        ByteBuffer bytes =
            ByteBuffer.allocate(width * Simulator.BLOCK).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer floats = bytes.asFloatBuffer();
        yield (buffer, count) -> {
          floats.put(0, buffer, 0, count);
          out.write(bytes.array(), 0, count * width);
        };
      }
      case S24, S32, F64 -> throw new UnsupportedOperationException(this + " is never written");
    };
  }
}
