package org.backporch.testing;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.tukaani.xz.XZInputStream;

/** Composite video from an independent encoder, which lies beside the checkout. */
public final class SharedSignals {
  private static final int HALF_WIDTH = 24;

  private SharedSignals() {}

  /**
   * A file below the shared folder. Where it is absent the test is skipped, or under {@code
   * CI=true} fails.
   */
  public static Path file(String path) {
    Path file = Models.ROOT.resolveSibling("shared").resolve(path);
    if (!Files.exists(file) && !"true".equals(System.getenv("CI"))) {
      Assumptions.abort(file + " is absent");
    }
    return file;
  }

  /**
   * A compressed file below the shared folder, unpacked into another folder. The path lacks its
   * .xz.
   */
  public static Path unpacked(String path, Path folder) throws IOException {
    Path copy = folder.resolve(Path.of(path).getFileName());
    try (InputStream in =
        new XZInputStream(new BufferedInputStream(Files.newInputStream(file(path + ".xz"))))) {
      Files.copy(in, copy);
    }
    return copy;
  }

  /** In volts. */
  public static float[] read(String name) {
    Path file = file("signals/" + name + ".s16.xz");
    try (InputStream in = new XZInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      ByteBuffer bytes = ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
      float[] volts = new float[bytes.limit() / 2];
      for (int i = 0; i < volts.length; i++) {
        volts[i] = bytes.getShort() / 32767f;
      }
      return volts;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** By a Hann-windowed sinc, band-limited to the lower of the two rates. */
  public static float[] resampled(float[] signal, double fromRate, double toRate) {
    int phases = 4096;
    double band = Math.min(1, toRate / fromRate);
    double[] kernel = new double[HALF_WIDTH * phases + 2];
    for (int k = 0; k < kernel.length; k++) {
      double x = Math.PI * k / phases;
      kernel[k] = (k == 0 ? band : Math.sin(band * x) / x) * (0.5 + 0.5 * Math.cos(x / HALF_WIDTH));
    }
    float[] out = new float[(int) (signal.length * toRate / fromRate)];
    for (int i = 0; i < out.length; i++) {
      double at = i * fromRate / toRate;
      double sum = 0;
      for (int k = Math.max(0, (int) at - HALF_WIDTH + 1);
          k <= (int) at + HALF_WIDTH && k < signal.length;
          k++) {
        sum += signal[k] * kernel[(int) Math.round(Math.abs(k - at) * phases)];
      }
      out[i] = (float) sum;
    }
    return out;
  }
}
