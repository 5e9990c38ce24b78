package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What {@code NAME.meta} says about {@code NAME.composite}, or {@code NAME.y} and {@code NAME.c}.
 */
public final class CvbsMetadata implements CaptureMetadata {
  /** The levels of a {@code .tbc} file are the 10-bit levels times this. */
  private static final int TO_16_BITS = 64;

  private static final int CHROMA_CENTRE = 512;

  /** The 10-bit level that one make of test pattern generator stores as 0. */
  private static final int GENERATOR_ZERO = 508;

  /**
   * A stored word is a 10-bit level less {@code zero}, times {@code factor}.
   *
   * @param rawRate that of a capture card, whose words have no known level
   */
  private record Encoding(
      SampleCoding coding, double zero, double factor, OptionalDouble rawRate) {}

  private final TbcSystem system;
  private final Encoding encoding;
  private final OptionalDouble rate;
  private final OptionalLong samples;

  public CvbsMetadata(Database database, Path file) throws IOException {
    Figures figures =
        new Figures(Figures.onlyRow(database, file, "cvbs_file"), "table cvbs_file gives");
    system = Figures.systemOf(figures.text("preset"));
    encoding = encodingOf(figures.text("sample_encoding_preset"));
    String state = figures.text("signal_state_preset");
    boolean standard = state.startsWith("STANDARD_") && encoding.rawRate.isEmpty();
    rate = standard ? OptionalDouble.of(system.statedRate()) : encoding.rawRate;
    String frames = "number_of_sequential_frames";
    samples =
        standard && !state.endsWith("_RAW") && figures.has(frames)
            ? OptionalLong.of(
                (long) figures.number(frames, 0, Integer.MAX_VALUE) * system.samplesInFrame())
            : OptionalLong.empty();
  }

  private Encoding encodingOf(String preset) throws IOException {
    OptionalDouble none = OptionalDouble.empty();
    return switch (preset) {
      case "CVBS_U10_4FSC" -> new Encoding(SampleCoding.S16, 0, 1, none);
      case "CVBS_U16_4FSC" -> new Encoding(SampleCoding.U16, 0, TO_16_BITS, none);
      case "CVBS_TPG21_4FSC" -> new Encoding(SampleCoding.S16, GENERATOR_ZERO, TO_16_BITS, none);
      case "CVBS_S16_4FSC", "CVBS_S16_FSC" ->
          new Encoding(SampleCoding.S16, blanking(), TO_16_BITS / 2, none);
      case "RAW_S16_28M" -> new Encoding(SampleCoding.S16, 0, 1, OptionalDouble.of(28_636_360));
      case "RAW_S16_40M" -> new Encoding(SampleCoding.S16, 0, 1, OptionalDouble.of(40e6));
      default ->
          throw new IOException(
              "its sample encoding is " + Texts.quoted(preset) + ", which is not known");
    };
  }

  private double blanking() {
    return (double) system.blankingCode() / TO_16_BITS;
  }

  @Override
  public TbcSystem system() {
    return system;
  }

  @Override
  public RatedSignal video(InputStream in) {
    return signal(in, blanking());
  }

  @Override
  public RatedSignal chroma(InputStream in) {
    return signal(in, CHROMA_CENTRE);
  }

  private RatedSignal signal(InputStream in, double zeroLevel) {
    SignalReader words = encoding.coding.reader(in, Long.MAX_VALUE);
    if (encoding.rawRate.isPresent()) {
      return new RatedSignal(words, rate);
    }
    double voltsPerLevel =
        system.whiteVolts() * TO_16_BITS / (system.whiteCode() - system.blankingCode());
    Levels levels =
        new Levels(
            (zeroLevel - encoding.zero) * encoding.factor, voltsPerLevel / encoding.factor, true);
    return new RatedSignal(whole(encoding.coding.levels().changing(words, levels)), rate);
  }

  private SignalReader whole(SignalReader reader) {
    long[] done = {0};
    return (buffer, count) -> {
      int read = reader.read(buffer, count);
      done[0] += read;
      if (read < count && done[0] < samples.orElse(0)) {
        throw new IOException(
            "it is cut short, with "
                + done[0]
                + " of the "
                + samples.getAsLong()
                + " samples that its metadata counts");
      }
      return read;
    };
  }

  @Override
  public TakenSignal finished(RatedSignal signal, SignalRequest request) throws IOException {
    if (rate.isEmpty() && request.rate().isEmpty()) {
      throw new Unsettled(
          "its metadata says that its rate is not the standard one; give it",
          FileOption.RATE,
          "RATE");
    } else if (encoding.rawRate.isEmpty()) {
      return CaptureMetadata.super.finished(signal, request);
    } else if (!request.settings().has(FileOption.SCALE)) {
      throw new Unsettled(
          "it is a raw capture, whose levels are not recorded; give the worth of one code",
          FileOption.SCALE,
          "VOLTAGE");
    }
    return new TakenSignal(
        request.rated(
            encoding.coding.levels().adjusting(signal.reader(), request.settings()), rate),
        Optional.empty());
  }
}
