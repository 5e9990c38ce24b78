package org.backporch.runtime.io;

import java.util.Locale;

/** What a user may say of a file, where the file does not say it or says it wrongly. */
public enum FileOption {
  /** Samples a second, or a film's frames a second: {@code 13.5MHz}. */
  RATE,
  /** A table's column, a VCD's signal or a WAV's channel: its name, or its number from 1. */
  COLUMN,
  /** A table's column of times, or {@code none}. */
  TIME,
  /** The VCD signal at whose rising edges the samples are taken. */
  CLOCK,
  /** How whole numbers are coded: {@code u8}, {@code s10} or {@code Q2.14}. */
  CODES,
  /** The worth of a 1 in the file, such as {@code 4mV}, or a plain factor for its volts. */
  SCALE,
  /** What stands for 0 V: a number as the file has it, or a voltage after scaling. */
  OFFSET,
  /** Of raw frames: {@code 720x576}. */
  SIZE,
  /** Which field of a film is the earlier: {@code top}, {@code bottom} or {@code progressive}. */
  ORDER,
  /** For each value of a film that is written: 8 or 10. */
  BITS,
  /** For a PNG that is written: {@code any} takes part of a frame, where no frame is whole. */
  ROWS;

  /** Its name on a command line. */
  public String flag() {
    return "--" + name().toLowerCase(Locale.ROOT);
  }
}
