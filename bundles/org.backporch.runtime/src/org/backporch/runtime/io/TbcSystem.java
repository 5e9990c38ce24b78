package org.backporch.runtime.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** The rasters that a {@code .tbc} file can hold, with the format's nominal figures. */
public enum TbcSystem {
  PAL("PAL", 625, 15625, 1135, 1135 / 4.0 + 1 / 625.0),
  NTSC("NTSC", 525, 4.5e6 / 286, 910, 455 / 2.0),
  PAL_M("PAL-M", 525, 4.5e6 / 286, 909, 909 / 4.0);

  private final String title;
  private final int lines;
  private final double lineRate;
  private final int width;
  private final double cyclesPerLine;

  TbcSystem(String title, int lines, double lineRate, int width, double cyclesPerLine) {
    this.title = title;
    this.lines = lines;
    this.lineRate = lineRate;
    this.width = width;
    this.cyclesPerLine = cyclesPerLine;
  }

  static Optional<TbcSystem> titled(String title) {
    return Arrays.stream(values())
        .filter(system -> system.title.equals(title.replace('_', '-')))
        .findFirst();
  }

  /** The first with this frame rate and, where one is given, this sample rate to within 0.01 %. */
  public static TbcSystem fitting(double frameRate, OptionalDouble sampleRate) throws IOException {
    return Arrays.stream(values())
        .filter(
            system ->
                system.hasFrameRate(frameRate)
                    && Math.abs(sampleRate.orElse(system.sampleRate()) / system.sampleRate() - 1)
                        < 1e-4)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "a .tbc file holds 625 or 525 lines, at four times the PAL, NTSC or PAL-M"
                        + " subcarrier"));
  }

  public boolean hasFrameRate(double frameRate) {
    return Math.abs(frameRate * lines / lineRate - 1) < 0.01;
  }

  /** A line holds a whole number of samples, which for PAL is not quite four for each cycle. */
  public double sampleRate() {
    return width * lineRate;
  }

  double statedRate() {
    return 4 * cyclesPerLine * lineRate;
  }

  /** At the stated rate. */
  long samplesInFrame() {
    return Math.round(4 * cyclesPerLine * lines);
  }

  double lineRate() {
    return lineRate;
  }

  int width() {
    return width;
  }

  /** The first field's lines. The second has one fewer, and is padded. */
  int height() {
    return (lines + 1) / 2;
  }

  int blankingCode() {
    return this == PAL ? 16384 : 15360;
  }

  int blackCode() {
    return (int) Math.round(blankingCode() + setUp() * (whiteCode() - blankingCode()));
  }

  int whiteCode() {
    return this == PAL ? 54016 : 51200;
  }

  double whiteVolts() {
    return this == PAL ? 0.7 : 100 / 140.0;
  }

  /** Black above blanking, as a share of white. */
  double setUp() {
    return this == PAL ? 0 : 0.075;
  }

  @Override
  public String toString() {
    return title;
  }
}
