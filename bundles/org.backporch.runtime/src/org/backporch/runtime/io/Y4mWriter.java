package org.backporch.runtime.io;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.kernel.Kernels;
import org.backporch.runtime.picture.Frame;

/** Writes YUV4MPEG2: 4:4:4 of 8 or 10 bits, in the studio range of BT.601. */
public final class Y4mWriter {
  static final double RED_SHARE = 0.299;
  static final double BLUE_SHARE = 0.114;
  static final double GREEN_SHARE = 1 - RED_SHARE - BLUE_SHARE;

  /** Both 25 and 30000/1001 frames a second are whole numbers over this. */
  private static final int RATE_DIVISOR = 1001;

  private final OutputStream out;
  private final Simulator.Timing timing;
  private final int bits;
  private byte[] planes = {};
  private boolean begun;

  public Y4mWriter(OutputStream out, Simulator.Timing timing) {
    this(out, timing, FileSettings.NONE);
  }

  public Y4mWriter(OutputStream out, Simulator.Timing timing, FileSettings settings) {
    this.out = out;
    this.timing = timing;
    bits = settings.bits();
  }

  /** An interlaced frame is taken to begin with its top field. */
  public void write(Frame frame) throws IOException {
    write(frame, true);
  }

  /** The first frame's order is the film's. */
  public void write(Frame frame, boolean topFieldFirst) throws IOException {
    if (!begun) {
      out.write(header(frame, topFieldFirst).getBytes(StandardCharsets.US_ASCII));
      begun = true;
    }
    int width = frame.width();
    int size = width * frame.height();
    int bytes = Frame.COLOURS * size * (bits > Byte.SIZE ? Short.BYTES : 1);
    if (planes.length != bytes) {
      planes = new byte[bytes];
    }
    float[][] rows = new float[Frame.COLOURS][width];
    short[] codes = new short[width];
    for (int first = 0; first < size; first += width) {
      for (int colour = 0; colour < Frame.COLOURS; colour++) {
        System.arraycopy(frame.plane(colour), first, rows[colour], 0, width);
        limit(rows[colour]);
      }
      toDifferences(rows[0], rows[1], rows[2]);
      put(rows[1], 219, 16, codes, first);
      put(rows[2], (float) (112 / (1 - BLUE_SHARE)), 128, codes, size + first);
      put(rows[0], (float) (112 / (1 - RED_SHARE)), 128, codes, 2 * size + first);
    }
    out.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
    out.write(planes);
  }

  // These loops are short and plain, so that the JIT vectorises them by itself.
  private static void limit(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Math.max(0f, Math.min(1f, row[x]));
    }
  }

  /** Leaves R - Y, Y and B - Y. */
  private static void toDifferences(float[] red, float[] green, float[] blue) {
    for (int x = 0; x < red.length; x++) {
      green[x] =
          (float) RED_SHARE * red[x]
              + (float) GREEN_SHARE * green[x]
              + (float) BLUE_SHARE * blue[x];
    }
    for (int x = 0; x < red.length; x++) {
      red[x] -= green[x];
      blue[x] -= green[x];
    }
  }

  private void put(float[] row, float scale, int zero, short[] codes, int first) {
    int finer = 1 << bits - Byte.SIZE;
    Kernels.BEST.toCodes(scale * finer, zero * finer, 0, row, codes, row.length);
    if (bits > Byte.SIZE) {
      ByteBuffer.wrap(planes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().put(first, codes);
      return;
    }
    for (int x = 0; x < row.length; x++) {
      planes[first + x] = (byte) codes[x];
    }
  }

  private String header(Frame frame, boolean topFieldFirst) {
    long frames = Math.max(1, Math.round(timing.frameRate() * RATE_DIVISOR));
    long common = BigInteger.valueOf(frames).gcd(BigInteger.valueOf(RATE_DIVISOR)).longValue();
    String scan = timing.fieldRate() <= timing.frameRate() ? "p" : topFieldFirst ? "t" : "b";
    return "YUV4MPEG2 W"
        + frame.width()
        + " H"
        + frame.height()
        + " F"
        + frames / common
        + ":"
        + RATE_DIVISOR / common
        + " I"
        + scan
        // The rows of 240p and 288p are twice as tall.
        + (scan.equals("p") && frame.width() > 2 * frame.height() ? " A1:2" : " A1:1")
        + " C444"
        + (bits > Byte.SIZE ? "p" + bits : "")
        + " XCOLORRANGE=LIMITED\n";
  }
}
