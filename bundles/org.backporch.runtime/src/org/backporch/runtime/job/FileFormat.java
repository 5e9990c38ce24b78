package org.backporch.runtime.job;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.runtime.io.FileOption;

/** The kinds of file that a run reads and writes, with their extensions. */
enum FileFormat {
  S16("s16"),
  U8("u8"),
  U16("u16"),
  F32("f32"),
  WAV("wav"),
  CSV("csv"),
  TBC("tbc", "tbcy", "tbcc"),
  TEXT("txt", "tsv", "dat", "dec"),
  HEX("hex", "mem"),
  VCD("vcd"),
  CVBS("composite", "cvbs", "y", "c"),
  Y4M("y4m"),
  PNG("png"),
  RGB24("rgb24", "rgb"),
  JPEG("jpg", "jpeg");

  /** In each list, the first is that of a bare pipe. */
  static final List<FileFormat> SIGNALS_IN = List.copyOf(EnumSet.range(S16, CVBS));

  static final List<FileFormat> SIGNALS_OUT = List.copyOf(EnumSet.range(S16, TBC));
  static final List<FileFormat> PICTURES_IN = List.copyOf(EnumSet.range(Y4M, JPEG));
  static final List<FileFormat> PICTURES_OUT = List.copyOf(EnumSet.range(Y4M, RGB24));

  private final List<String> extensions;

  FileFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  static Optional<FileFormat> of(String extension) {
    return Stream.of(values()).filter(format -> format.extensions.contains(extension)).findFirst();
  }

  String extension() {
    return extensions.get(0);
  }

  /** Those that mean something for a file that is read, apart from its rate. */
  Set<FileOption> readOptions() {
    return switch (this) {
      case S16, U8, U16, F32, TBC, CVBS -> Set.of(FileOption.SCALE, FileOption.OFFSET);
      case WAV -> Set.of(FileOption.SCALE, FileOption.OFFSET, FileOption.COLUMN);
      case CSV, TEXT ->
          Set.of(
              FileOption.SCALE,
              FileOption.OFFSET,
              FileOption.COLUMN,
              FileOption.CODES,
              FileOption.TIME);
      case HEX -> Set.of(FileOption.COLUMN, FileOption.SCALE, FileOption.OFFSET, FileOption.CODES);
      case VCD ->
          Set.of(
              FileOption.SCALE,
              FileOption.OFFSET,
              FileOption.COLUMN,
              FileOption.CODES,
              FileOption.CLOCK);
      case Y4M -> Set.of(FileOption.ORDER);
      case RGB24 -> Set.of(FileOption.ORDER, FileOption.SIZE);
      case PNG, JPEG -> Set.of();
    };
  }

  Set<FileOption> writeOptions() {
    return this == Y4M ? Set.of(FileOption.BITS) : this == PNG ? Set.of(FileOption.ROWS) : Set.of();
  }

  /** Text varies, so its length is a guess. */
  int bytesPerSample() {
    return switch (this) {
      case U8 -> Byte.BYTES;
      case F32, HEX -> Float.BYTES;
      case CSV, TEXT, VCD -> 16;
      default -> Short.BYTES;
    };
  }
}
