package org.backporch.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.backporch.operations.InspectRequest;
import org.backporch.operations.InspectResult;
import org.backporch.operations.signal.Profile;
import org.backporch.operations.text.Document;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code backporch inspect}. */
@Command(
    name = "inspect",
    description =
        "Find out what a video signal is, and why a set would not show it. It needs no model.")
final class InspectCommand implements java.util.concurrent.Callable<Integer> {
  private static final String VIDEO = "composite";

  /** The ways in which it can answer. */
  enum Format {
    TEXT,
    JSON
  }

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "Composite video, or the luminance of S-Video.")
  private String file;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      description =
          "The true sample rate, such as 13.5MHz. Without one, it is found from the line length.")
  private String rate;

  @Option(
      names = "--chroma",
      paramLabel = "FILE",
      description = "The chroma of S-Video, at the same rate and scale.")
  private String chroma;

  @Option(
      names = "--profile",
      description =
          "television (the default) fails only what would upset a set; broadcast applies the"
              + " standard.")
  private Profile profile = Profile.TELEVISION;

  @Option(names = "--picture", paramLabel = "FILE.png", description = "Write the picture.")
  private Path picture;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the picture, a vectorscope and each fault's worst line as HTML.")
  private Path report;

  @Option(names = "--format", description = "text (the default) or json.")
  private Format format = Format.TEXT;

  @Option(
      names = "--fields",
      paramLabel = "N",
      description =
          "Judge about so many fields from the start; by default "
              + InspectRequest.USUAL_FIELDS
              + ".")
  private long fields = InspectRequest.USUAL_FIELDS;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Override a limit or a finding of the survey, as in conform: clockError=100ppm,"
              + " bars=false.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--column",
      paramLabel = "COLUMN",
      description = "A table's column, a VCD's signal or a WAV's channel.")
  private String column;

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "A table's column of times, or none.")
  private String time;

  @Option(names = "--clock", paramLabel = "SIGNAL", description = "The clock of a VCD.")
  private String clock;

  @Option(
      names = "--codes",
      paramLabel = "CODING",
      description =
          "How whole numbers in text are coded, such as u8 or s10, where the guess is wrong.")
  private String codes;

  InspectCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Optional.ofNullable(report).ifPresent(Document.HTML::requireFree);
    if (picture != null && !picture.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new JobException("--picture " + picture + ": the name must end in .png");
    }
    Binding video = with(bound(VIDEO, file), FileOption.COLUMN, column);
    Optional<Binding> colours = Optional.ofNullable(chroma).map(name -> bound("chroma", name));
    InspectResult result =
        new Terminal(console)
            .operations()
            .inspect(
                new InspectRequest(
                    video, colours, profile, settings, fields, picture != null || report != null));
    console.out().print(format == Format.JSON ? SignalJson.of(result) : SignalText.of(result));
    if (picture != null && !result.writePictureTo(picture)) {
      console.note("there is no picture, so " + picture + " was not written");
    }
    Optional.ofNullable(report).ifPresent(result::writeHtmlTo);
    return Backporch.status(result.passed());
  }

  private Binding bound(String channel, String name) {
    Binding binding = with(new Binding(channel, name), FileOption.RATE, rate);
    return with(
        with(with(binding, FileOption.TIME, time), FileOption.CLOCK, clock),
        FileOption.CODES,
        codes);
  }

  /**
   * Messages about files suggest options as the other commands take them, so that form does too.
   */
  private static Binding with(Binding binding, FileOption option, String value) {
    return value == null
        ? binding
        : binding.with(option, value.replaceFirst("^" + VIDEO + "=", ""));
  }
}
