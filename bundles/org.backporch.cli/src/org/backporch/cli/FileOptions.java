package org.backporch.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.operations.Length;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Job;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that say how long a run lasts, and what its files do not say of themselves. */
final class FileOptions {
  private static final class Count {
    @Option(
        names = "--fields",
        paramLabel = "N",
        description =
            "Fields to run. By default, to the end of the inputs, or "
                + Job.DEFAULT_FIELDS
                + " on a still picture.")
    private Long fields;

    @Option(names = "--samples", paramLabel = "N", description = "Samples to run.")
    private Long samples;
  }

  private final Map<FileOption, List<String>> options = new EnumMap<>(FileOption.class);

  @ArgGroup private Count count;

  @Option(
      names = "--rate",
      paramLabel = "NAME=RATE",
      description =
          "The sample rate of a channel's file, such as 13.5MHz, or the frame rate of a film that"
              + " is read.")
  void rate(List<String> values) {
    options.put(FileOption.RATE, values);
  }

  @Option(
      names = "--column",
      paramLabel = "NAME=COLUMN",
      description =
          "A table's column, a VCD's signal or a WAV's channel, by name or by number from 1.")
  void column(List<String> values) {
    options.put(FileOption.COLUMN, values);
  }

  @Option(
      names = "--time",
      paramLabel = "NAME=COLUMN",
      description = "A table's column of times, or none.")
  void time(List<String> values) {
    options.put(FileOption.TIME, values);
  }

  @Option(
      names = "--clock",
      paramLabel = "NAME=SIGNAL",
      description = "The VCD signal at whose rising edges the samples are taken.")
  void clock(List<String> values) {
    options.put(FileOption.CLOCK, values);
  }

  @Option(
      names = "--codes",
      paramLabel = "NAME=CODING",
      description = "How whole numbers in text are coded, such as u8, s10 or Q2.14.")
  void codes(List<String> values) {
    options.put(FileOption.CODES, values);
  }

  @Option(
      names = "--scale",
      paramLabel = "NAME=SCALE",
      description =
          "The worth of a 1 in the file, such as 4mV or 0.7V/146; or a factor for its volts.")
  void scale(List<String> values) {
    options.put(FileOption.SCALE, values);
  }

  @Option(
      names = "--offset",
      paramLabel = "NAME=ZERO",
      description =
          "The number in the file that stands for 0 V, such as 64; or a voltage to subtract.")
  void offset(List<String> values) {
    options.put(FileOption.OFFSET, values);
  }

  @Option(
      names = "--size",
      paramLabel = "NAME=WIDTHxHEIGHT",
      description = "The size of raw .rgb24 frames that are read.")
  void size(List<String> values) {
    options.put(FileOption.SIZE, values);
  }

  @Option(
      names = "--order",
      paramLabel = "NAME=ORDER",
      description = "The earlier field of a film that is read: top, bottom or progressive.")
  void order(List<String> values) {
    options.put(FileOption.ORDER, values);
  }

  @Option(
      names = "--bits",
      paramLabel = "NAME=8|10",
      description = "The depth of a .y4m that is written; by default 8.")
  void bits(List<String> values) {
    options.put(FileOption.BITS, values);
  }

  @Option(
      names = "--rows",
      paramLabel = "NAME=all|any",
      description = "With any, a .png that is written takes part of a frame where none is whole.")
  void rows(List<String> values) {
    options.put(FileOption.ROWS, values);
  }

  /** The bindings, each with the options of its file. */
  Job bound(List<String> inputs, List<String> outputs) {
    return new Job(parsed(inputs), parsed(outputs), OptionalLong.empty()).with(options);
  }

  private static List<Binding> parsed(List<String> bindings) {
    return bindings.stream().map(Binding::parse).toList();
  }

  Optional<Length> length() {
    return Optional.ofNullable(count)
        .map(
            given ->
                given.fields != null ? Length.fields(given.fields) : Length.samples(given.samples));
  }
}
