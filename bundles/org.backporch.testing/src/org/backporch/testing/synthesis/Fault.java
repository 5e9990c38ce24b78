package org.backporch.testing.synthesis;

import java.util.random.RandomGenerator;

/** A way to be outside the standard. Each says what its size means; the rest ignore it. */
public enum Fault {
  /** Seconds added to line sync. The burst moves only as far as it must to stay clear. */
  SYNC_WIDTH,
  /** The gain of sync alone. */
  SYNC_LEVEL,
  /** The gain of R′G′B′, so set-up and the amplitude of SECAM's carriers stay right. */
  PICTURE_LEVEL,
  BURST_MISSING,
  /** The gain of the burst alone. */
  BURST_AMPLITUDE,
  /** Seconds late. */
  BURST_START,
  /** Cycles in the burst. */
  BURST_LENGTH,
  /** Hertz added to the subcarrier. */
  SUBCARRIER_FREQUENCY,
  /** The share by which the scan is fast, while the colour carriers are right. */
  LINE_RATE,
  /** In the picture, and not in the burst. */
  V_INVERTED,
  /** In the picture, and not in the burst. */
  U_INVERTED,
  /** Degrees by which the picture's chroma leads. */
  HUE_ROTATED,
  /** The gain of the picture's chroma. */
  CHROMA_GAIN,
  /** The burst stays at 180°, while the picture's V still alternates. */
  NO_BURST_SWING,
  /** Degrees by which the subcarrier jumps at each field sync. */
  PHASE_JUMP,
  /** Line syncs run on through field blanking. */
  FIELD_SYNC_MISSING,
  /** Volts cut from the peaks of the yellow and cyan bars. */
  CLIPPING,
  /** The height of the bright pulses, as a share of white. */
  COPY_PROTECTION,
  /** The peak error of speed, as a share. The recipe's seed sets its frequency. */
  WOBBLE,
  /** Dropouts in each field. The recipe's seed sets their places, lengths and kinds. */
  DROPOUTS,
  /** Hertz added to both carriers, their limits and the bell. */
  SECAM_SHIFTED,
  SECAM_NO_BELL,
  SECAM_NO_IDENTIFICATION;

  /** Whether a rate that is taken from the length of a line hides or disguises this fault. */
  public boolean needsTrueRate() {
    return this == LINE_RATE;
  }

  /** Whether such a signal can have this fault, and show it for what it is. */
  public boolean appliesTo(Variant variant, Pattern pattern) {
    ColourSystem system = variant.system();
    return switch (this) {
      case SYNC_WIDTH, LINE_RATE, FIELD_SYNC_MISSING, WOBBLE, DROPOUTS -> true;
      case SYNC_LEVEL -> system != ColourSystem.MONOCHROME;
      case PICTURE_LEVEL -> system != ColourSystem.MONOCHROME && pattern == Pattern.BARS_75;
      case BURST_MISSING, BURST_AMPLITUDE, BURST_START, BURST_LENGTH -> system.hasBurst();
      case SUBCARRIER_FREQUENCY, PHASE_JUMP -> system.hasBurst();
      case V_INVERTED, U_INVERTED, CHROMA_GAIN -> system.hasBurst();
      case HUE_ROTATED -> system == ColourSystem.NTSC;
      case NO_BURST_SWING -> system == ColourSystem.PAL;
      case CLIPPING -> system.hasBurst() && pattern == Pattern.BARS_100;
      // SECAM needs those lines for identification.
      case COPY_PROTECTION -> system != ColourSystem.SECAM;
      case SECAM_SHIFTED, SECAM_NO_BELL, SECAM_NO_IDENTIFICATION -> system == ColourSystem.SECAM;
    };
  }

  double drawSize(RandomGenerator random) {
    boolean high = random.nextBoolean();
    int sign = high ? 1 : -1;
    return switch (this) {
      case SYNC_WIDTH -> sign * random.nextDouble(0.5e-6, high ? 1.4e-6 : 1e-6);
      case SYNC_LEVEL -> high ? random.nextDouble(1.25, 1.5) : random.nextDouble(0.6, 0.8);
      case PICTURE_LEVEL -> high ? random.nextDouble(1.1, 1.14) : random.nextDouble(0.7, 0.85);
      case BURST_AMPLITUDE -> high ? random.nextDouble(1.3, 1.6) : random.nextDouble(0.4, 0.7);
      case BURST_START -> random.nextDouble(0.4e-6, 1e-6);
      case BURST_LENGTH -> high ? random.nextInt(12, 14) : random.nextInt(5, 8);
      case SUBCARRIER_FREQUENCY -> sign * random.nextDouble(300, 12e3);
      case LINE_RATE -> sign * random.nextDouble(0.001, 0.01);
      case HUE_ROTATED -> sign * random.nextDouble(12, 60);
      case CHROMA_GAIN -> high ? random.nextDouble(1.2, 1.4) : random.nextDouble(0.5, 0.8);
      case PHASE_JUMP -> sign * random.nextDouble(60, 180);
      case CLIPPING -> random.nextDouble(0.06, 0.12);
      case COPY_PROTECTION -> random.nextDouble(1, 1.2);
      case WOBBLE -> random.nextDouble(0.0002, 0.0006);
      case DROPOUTS -> random.nextInt(2, 5);
      case SECAM_SHIFTED -> sign * random.nextDouble(30e3, 120e3);
      case BURST_MISSING, V_INVERTED, U_INVERTED, NO_BURST_SWING, FIELD_SYNC_MISSING -> 0;
      case SECAM_NO_BELL, SECAM_NO_IDENTIFICATION -> 0;
    };
  }
}
