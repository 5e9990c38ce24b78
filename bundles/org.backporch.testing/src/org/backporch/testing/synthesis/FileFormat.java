package org.backporch.testing.synthesis;

import java.nio.ByteBuffer;
import java.util.Locale;

/** A headerless file of little-endian samples. */
public enum FileFormat {
  U8(1),
  U16(2),
  S16(2),
  F32(4);

  private final int bytes;

  FileFormat(int bytes) {
    this.bytes = bytes;
  }

  /** Without the dot. */
  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it holds volts, as against a converter's codes. */
  public boolean holdsVolts() {
    return this == S16 || this == F32;
  }

  int bytes() {
    return bytes;
  }

  ByteBuffer put(ByteBuffer file, double value) {
    return switch (this) {
      case U8 -> file.put((byte) Math.round(value));
      case U16 -> file.putShort((short) Math.round(value));
      case S16 -> file.putShort((short) Math.round(32767 * Math.max(-1, Math.min(1, value))));
      case F32 -> file.putFloat((float) value);
    };
  }
}
