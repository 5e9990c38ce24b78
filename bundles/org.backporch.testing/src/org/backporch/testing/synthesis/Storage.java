package org.backporch.testing.synthesis;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/** How volts become the numbers in a file. */
public sealed interface Storage {
  FileFormat format();

  /** Whether sync is at the top. */
  boolean inverted();

  /** The number in the file for each voltage of this signal. */
  DoubleUnaryOperator mapping(float[] volts);

  default byte[] encode(float[] volts) {
    ByteBuffer file = ByteBuffer.allocate(volts.length * format().bytes());
    file.order(ByteOrder.LITTLE_ENDIAN);
    DoubleUnaryOperator mapping = mapping(volts);
    for (float sample : volts) {
      format().put(file, mapping.applyAsDouble(sample));
    }
    return file.array();
  }

  /** Scaled volts, with blanking at the offset. Beyond 1 V, {@code .s16} saturates. */
  record Volts(FileFormat format, double scale, double offset, boolean inverted)
      implements Storage {
    public Volts {
      if (!format.holdsVolts()) {
        throw new IllegalArgumentException(format + " does not hold volts");
      }
    }

    @Override
    public DoubleUnaryOperator mapping(float[] volts) {
      double gain = inverted ? -scale : scale;
      return sample -> offset + gain * sample;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, ".%s scaled by %.3f, offset %.3f V", format.extension(), scale, offset);
    }
  }

  /**
   * A converter's codes, in the low bits of each sample.
   *
   * @param fill the share of the codes that the signal spans
   * @param offset the share of the unused codes that lie below it
   */
  record Codes(FileFormat format, int bits, double fill, double offset, boolean inverted)
      implements Storage {
    public Codes {
      if (format.holdsVolts() || bits > Byte.SIZE * format.bytes()) {
        throw new IllegalArgumentException(format + " does not hold codes of " + bits + " bits");
      }
      if (fill <= 0 || fill > 1 || offset < 0 || offset > 1) {
        throw new IllegalArgumentException("The fill and the offset are shares, from 0 to 1");
      }
    }

    @Override
    public DoubleUnaryOperator mapping(float[] volts) {
      float low = Float.POSITIVE_INFINITY;
      float high = Float.NEGATIVE_INFINITY;
      for (float sample : volts) {
        low = Math.min(low, sample);
        high = Math.max(high, sample);
      }
      int topCode = (1 << bits) - 1;
      double lowestCode = topCode * (1 - fill) * offset;
      double gain = (inverted ? -1 : 1) * topCode * fill / ((double) high - low);
      double origin = inverted ? high : low;
      return sample -> lowestCode + gain * (sample - origin);
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, ".%s filling %.0f %% of %d bits", format.extension(), 100 * fill, bits);
    }
  }
}
