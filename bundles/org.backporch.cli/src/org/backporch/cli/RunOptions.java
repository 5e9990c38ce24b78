package org.backporch.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.operations.Feed;
import org.backporch.runtime.job.Binding;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what feeds a run and how long it lasts. */
final class RunOptions {

  @Option(
      names = "--in",
      paramLabel = "NAME=FILE",
      description =
          "Feed a signal from .s16, .u8, .u16, .f32, .wav, .csv, .txt, .hex, .vcd, .tbc,"
              + " .composite, @noise, @step or @impulse; a picture from .png, .jpg, .y4m, .rgb24,"
              + " @bars or, by default, @card. - is a pipe, and u8:- gives its format.")
  private List<String> inputs = new ArrayList<>();

  @Mixin private FileOptions files;

  @Option(
      names = "--scenario",
      paramLabel = "TITLE",
      description = "Apply a scenario's drives and faults.")
  private String scenario;

  /** The outputs are given too, since a rate may be meant for one of them. */
  Feed feed(List<String> outputs) {
    return new Feed(
        files.bound(inputs, outputs).inputs(), Optional.ofNullable(scenario), files.length());
  }

  List<Binding> bound(List<String> outputs) {
    return files.bound(inputs, outputs).outputs();
  }
}
