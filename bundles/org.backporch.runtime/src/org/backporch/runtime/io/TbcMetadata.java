package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** What {@code NAME.tbc.json} or {@code NAME.tbc.db} says about the samples beside it. */
public final class TbcMetadata implements CaptureMetadata {
  private static final int WIDEST = 8192;
  private static final int HIGHEST_CODE = 0xFFFF;

  /** Two shares of about 1, each from a code that may have been rounded. */
  private static final double ROUNDING = 1e-4;

  private final TbcRecords records;
  private final TbcSystem system;
  private final int width;
  private final int fields;
  private final double sampleRate;
  private final double codesPerVolt;
  private final double blanking;

  public TbcMetadata(InputStream json) throws IOException {
    this(TbcRecords.ofJson(json));
  }

  public TbcMetadata(Database database, Path file) throws IOException {
    this(TbcRecords.ofDatabase(database, file));
  }

  private TbcMetadata(TbcRecords records) throws IOException {
    this.records = records;
    Figures figures = records.figures();
    width = (int) figures.number("fieldWidth", 64, WIDEST);
    system = systemOf(figures, width);
    figures.number("fieldHeight", system.height(), system.height());
    fields =
        figures.has("numberOfSequentialFields")
            ? (int) figures.number("numberOfSequentialFields", 0, Integer.MAX_VALUE)
            : records.listed();
    sampleRate =
        figures.isTrue("isSubcarrierLocked") ? system.statedRate() : width * system.lineRate();
    double black = figures.number("black16bIre", 0, HIGHEST_CODE);
    double white = figures.number("white16bIre", black + 1, 2 * HIGHEST_CODE);
    if (isWidened(black / system.blackCode(), white)
        || isWidened(black / system.blankingCode(), white)) {
      white = system.whiteCode();
      blanking = system.blankingCode();
    } else {
      blanking =
          figures.has("blanking16bIre")
              ? figures.number("blanking16bIre", 0, white - 1)
              : blankingBelow(black, white);
    }
    codesPerVolt = (white - blanking) / system.whiteVolts();
  }

  /** Older files say only whether they are PAL, and PAL-M shows in the size of their fields. */
  private static TbcSystem systemOf(Figures figures, int width) throws IOException {
    if (figures.has("system") || !figures.has("isSourcePal")) {
      return Figures.systemOf(figures.text("system"));
    }
    boolean shortFields = figures.number("fieldHeight", 1, WIDEST) == TbcSystem.PAL_M.height();
    if (figures.isTrue("isSourcePal")) {
      return shortFields ? TbcSystem.PAL_M : TbcSystem.PAL;
    }
    return figures.isTrue("isSourcePalM") || width == TbcSystem.PAL_M.width()
        ? TbcSystem.PAL_M
        : TbcSystem.NTSC;
  }

  /** Tape decoders move black down and white up by one share, and leave the samples as they are. */
  private boolean isWidened(double blackShare, double white) {
    return blackShare < 1 - ROUNDING
        && Math.abs(blackShare + white / system.whiteCode() - 2) < ROUNDING;
  }

  /** Black near the nominal blanking code means a source without set-up, as in Japan. */
  private double blankingBelow(double black, double white) {
    double nominalSetUp = system.blackCode() - system.blankingCode();
    double setUp = Math.abs(black - system.blankingCode()) < nominalSetUp / 4 ? 0 : system.setUp();
    return black - (white - black) * setUp / (1 - setUp);
  }

  @Override
  public TbcSystem system() {
    return system;
  }

  @Override
  public RatedSignal video(InputStream samples) {
    return signal(samples, blanking);
  }

  @Override
  public RatedSignal chroma(InputStream samples) {
    return signal(samples, SampleCoding.MIDDLE);
  }

  private RatedSignal signal(InputStream samples, double zero) {
    return new RatedSignal(
        new TbcReader(samples, this, zero, codesPerVolt), OptionalDouble.of(sampleRate));
  }

  int width() {
    return width;
  }

  int fields() {
    return fields;
  }

  /** Fields count from 0. */
  boolean isFirstField(int field) {
    return records.isFirstField(field);
  }
}
