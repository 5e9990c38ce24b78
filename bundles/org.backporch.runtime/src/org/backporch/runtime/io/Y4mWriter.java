package org.backporch.runtime.io;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.picture.Frame;

/** Writes YUV4MPEG2: 4:4:4, in the studio range of BT.601. */
public final class Y4mWriter {
  static final double RED_SHARE = 0.299;
  static final double BLUE_SHARE = 0.114;
  static final double GREEN_SHARE = 1 - RED_SHARE - BLUE_SHARE;

  /** Both 25 and 30000/1001 frames a second are whole numbers over this. */
  private static final int RATE_DIVISOR = 1001;

  private final OutputStream out;
  private final Simulator.Timing timing;
  private boolean begun;

  public Y4mWriter(OutputStream out, Simulator.Timing timing) {
    this.out = out;
    this.timing = timing;
  }

  public void write(Frame frame) throws IOException {
    if (!begun) {
      out.write(header(frame).getBytes(StandardCharsets.US_ASCII));
      begun = true;
    }
    int size = frame.width() * frame.height();
    byte[] planes = new byte[Frame.COLOURS * size];
    for (int pixel = 0; pixel < size; pixel++) {
      double red = level(frame, 0, pixel);
      double blue = level(frame, 2, pixel);
      double luma = RED_SHARE * red + GREEN_SHARE * level(frame, 1, pixel) + BLUE_SHARE * blue;
      planes[pixel] = (byte) Math.round(16 + 219 * luma);
      planes[size + pixel] = (byte) Math.round(128 + 112 * (blue - luma) / (1 - BLUE_SHARE));
      planes[2 * size + pixel] = (byte) Math.round(128 + 112 * (red - luma) / (1 - RED_SHARE));
    }
    out.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
    out.write(planes);
  }

  private static double level(Frame frame, int colour, int pixel) {
    return Math.max(
        0, Math.min(1, frame.get(colour, pixel % frame.width(), pixel / frame.width())));
  }

  private String header(Frame frame) {
    long frames = Math.max(1, Math.round(timing.frameRate() * RATE_DIVISOR));
    long common = BigInteger.valueOf(frames).gcd(BigInteger.valueOf(RATE_DIVISOR)).longValue();
    String scan = timing.fieldRate() > timing.frameRate() ? "t" : "p";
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
        + " A1:1 C444 XCOLORRANGE=LIMITED\n";
  }
}
