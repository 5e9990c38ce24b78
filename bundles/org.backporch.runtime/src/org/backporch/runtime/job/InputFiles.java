package org.backporch.runtime.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.io.HexDump;
import org.backporch.runtime.io.SampleCoding;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.SignalRequest;
import org.backporch.runtime.io.TakenSignal;
import org.backporch.runtime.io.VcdFormat;
import org.backporch.runtime.io.VectorSet;
import org.backporch.runtime.io.WavFormat;

/** Reads a run's signals by their formats, and says what it took from each file. */
final class InputFiles {
  private final Simulator.Timing timing;
  private final Host host;
  private final InputStreams streams;
  private long expectedSamples = Long.MAX_VALUE;

  InputFiles(Simulator.Timing timing, Host host, InputStreams streams) {
    this.timing = timing;
    this.host = host;
    this.streams = streams;
  }

  /** At the model's rate. Of the other bindings, one may be a capture's chroma. */
  SignalReader signal(Binding binding, List<Binding> all) throws IOException {
    TakenSignal taken = taken(binding, all);
    SignalReader reader = taken.signal().at(timing.sampleRate());
    taken
        .account()
        .ifPresent(
            words ->
                host.console()
                    .note(
                        "'" + binding.channel() + "' from " + binding.shownName() + ": " + words));
    if (!binding.isPipe() && Files.isRegularFile(binding.path())) {
      double seconds =
          (double) Files.size(binding.path())
              / binding.format(FileFormat.SIGNALS_IN).bytesPerSample()
              / taken.signal().rate().orElse(timing.sampleRate());
      expectedSamples = Math.min(expectedSamples, (long) (seconds * timing.sampleRate()));
    }
    return reader;
  }

  /** At the file's own rate. */
  TakenSignal taken(Binding binding, List<Binding> all) throws IOException {
    FileFormat format = binding.format(FileFormat.SIGNALS_IN);
    binding.requireOnly(format.readOptions());
    SignalRequest asked =
        new SignalRequest(
            binding.channel(), timing.sampleRate(), binding.rate(), binding.settings());
    Optional<VectorSet> manifest = manifestOf(binding, format);
    SignalRequest request = manifest.map(found -> completed(asked, found, format)).orElse(asked);
    TakenSignal taken =
        switch (format) {
          case WAV -> WavFormat.read(streams.stream(binding), request);
          case CSV -> CsvFormat.read(streams.stream(binding), request);
          case TEXT -> CsvFormat.readText(streams.stream(binding), request);
          case HEX -> HexDump.read(streams.stream(binding), request);
          case VCD -> VcdFormat.read(streams.stream(binding), request);
          case TBC, CVBS ->
              new CaptureInput(streams, host, timing).open(binding, format, all, request);
          default -> SampleCoding.valueOf(format.name()).read(streams.stream(binding), request);
        };
    String source =
        manifest.isPresent() && !request.equals(asked) ? " in " + VectorSet.MANIFEST : "";
    return new TakenSignal(taken.signal(), taken.account().map(words -> words + source));
  }

  /** That of the test vectors to which the file belongs. */
  private Optional<VectorSet> manifestOf(Binding binding, FileFormat format) {
    if (binding.isPipe()
        || !Set.of(FileFormat.CSV, FileFormat.HEX, FileFormat.VCD).contains(format)) {
      return Optional.empty();
    }
    Path file = OutputGuard.real(binding.path());
    Optional<VectorSet> found =
        Optional.ofNullable(file.getParent())
            .flatMap(VectorSet::in)
            .filter(manifest -> manifest.files().contains(file.getFileName().toString()));
    found.ifPresent(any -> host.guard().protect(file.resolveSibling(VectorSet.MANIFEST)));
    return found;
  }

  private static SignalRequest completed(
      SignalRequest asked, VectorSet manifest, FileFormat format) {
    SignalRequest rated = asked.at(asked.rate().orElse(manifest.number("sampleRate")));
    return format == FileFormat.CSV || asked.settings().has(FileOption.CODES)
        ? rated
        : rated.with(FileOption.CODES, manifest.format());
  }

  /** {@link Long#MAX_VALUE} where no file's size tells. */
  long expectedSamples() {
    return expectedSamples;
  }
}
