package org.backporch.runtime.job;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.RatedSignal;
import org.backporch.runtime.io.Resampler;
import org.backporch.runtime.io.SampleCoding;
import org.backporch.runtime.io.SignalWriter;
import org.backporch.runtime.io.TbcSystem;
import org.backporch.runtime.io.TbcWriter;
import org.backporch.runtime.io.WavFormat;

/** Makes a run's output files by their formats. They appear only when all are complete. */
final class OutputFiles implements AutoCloseable {
  /** Work on one output that may fail. */
  interface Writing {
    void run() throws IOException;
  }

  private static final Pattern METADATA = Pattern.compile("(?s).*\"(videoParameters|fields)\"");

  private final Simulator.Timing timing;
  private final Console console;
  private final OutputGuard guard;
  private final Map<Path, TbcWriter> captures = new HashMap<>();
  private final List<Runnable> describers = new ArrayList<>();
  private final Set<Path> taken = new HashSet<>();
  private final List<Runnable> finishers = new ArrayList<>();
  private final List<Runnable> flushers = new ArrayList<>();
  private final Map<PendingFile, Binding> files = new LinkedHashMap<>();

  OutputFiles(Simulator.Timing timing, Host host) {
    this.timing = timing;
    console = host.console();
    guard = host.guard();
  }

  /** Takes samples at the model's rate. */
  SignalWriter signal(Binding binding) throws IOException {
    FileFormat format = binding.format(FileFormat.SIGNALS_OUT);
    binding.requireOnly(format.writeOptions());
    double rate =
        format == FileFormat.TBC
            ? TbcSystem.fitting(timing.frameRate(), binding.rate()).sampleRate()
            : binding.rate().orElse(timing.sampleRate());
    SignalWriter direct =
        switch (format) {
          case WAV -> wav(binding, rate);
          case CSV -> CsvFormat.writer(stream(binding), binding.channel(), rate);
          case TBC -> capture(binding);
          default -> SampleCoding.valueOf(format.name()).writer(stream(binding));
        };
    SignalWriter writer =
        RatedSignal.sameRate(rate, timing.sampleRate())
            ? direct
            : new Resampler(timing.sampleRate(), rate).writing(direct);
    finishers.add(() -> guarded(binding, writer::finish));
    return writer;
  }

  private SignalWriter wav(Binding binding, double rate) throws IOException {
    Optional<PendingFile> file =
        binding.isPipe() ? Optional.empty() : Optional.of(pending(binding, binding.path()));
    OutputStream out = file.isPresent() ? file.get().stream() : stream(binding);
    out.write(WavFormat.header(rate, WavFormat.UNKNOWN_LENGTH));
    SignalWriter samples = SampleCoding.S16.writer(out);
    return new SignalWriter() {
      private long written;

      @Override
      public void write(float[] buffer, int count) throws IOException {
        samples.write(buffer, count);
        written += count;
      }

      @Override
      public void finish() throws IOException {
        if (file.isPresent()) {
          file.get().rewriteStart(WavFormat.header(rate, written));
        }
      }

      @Override
      public long clipped() {
        return samples.clipped();
      }
    };
  }

  private SignalWriter capture(Binding binding) throws IOException {
    CaptureFiles names = CaptureFiles.of(binding, FileFormat.TBC);
    OutputStream out = stream(binding);
    TbcSystem system = TbcSystem.fitting(timing.frameRate(), binding.rate());
    TbcWriter partner = captures.get(OutputGuard.real(names.video()));
    if (partner != null && partner.system() != system) {
      throw new IOException("its luminance and its chroma must have the same rate");
    }
    TbcWriter writer =
        partner == null
            ? new TbcWriter(out, system, names.namedByChroma())
            : partner.partner(out, names.namedByChroma());
    captures.put(OutputGuard.real(names.video()), writer);
    if (!names.namedByChroma()) {
      describe(binding, names, writer);
    }
    return writer;
  }

  private void describe(Binding binding, CaptureFiles names, TbcWriter writer) throws IOException {
    Optional<Path> rival = names.rivals().filter(Files::exists).findFirst();
    if (rival.isPresent()) {
      throw new IOException(
          rival.get()
              + " belongs to another capture, whose metadata has the same name; choose another"
              + " name");
    }
    guard.requireFree(names.json(), METADATA, Pattern.compile("."), "json");
    OutputStream json = pending(binding, names.json()).stream();
    describers.add(() -> guarded(binding, () -> writer.writeMetadata(json)));
    describers.add(
        () ->
            writer
                .flaw()
                .ifPresent(
                    why -> console.note(names.video() + " will not decode rightly: " + why)));
    describers.add(
        () ->
            names
                .chroma()
                .filter(chroma -> Files.exists(chroma) && !taken.contains(OutputGuard.real(chroma)))
                .ifPresent(
                    chroma ->
                        console.note(
                            chroma
                                + " is not from this run, but will be added to "
                                + names.video()
                                + " when that is read")));
  }

  OutputStream stream(Binding binding) throws IOException {
    if (!binding.isPipe()) {
      return pending(binding, binding.path()).stream();
    }
    claim(binding.path());
    OutputStream pipe = new BufferedOutputStream(new PipeStream(console.out()), 1 << 16);
    flushers.add(() -> guarded(binding, pipe::flush));
    return pipe;
  }

  private PendingFile pending(Binding binding, Path path) throws IOException {
    claim(path);
    guard.requireFree(path);
    if (binding.hasIdlePrefix() && path.equals(binding.path())) {
      console.note(
          "the extension of "
              + binding.file()
              + " gives its format, so its prefix is taken as part of its name");
    }
    PendingFile file = new PendingFile(path);
    files.put(file, binding);
    flushers.add(() -> guarded(binding, file.stream()::flush));
    return file;
  }

  private void claim(Path path) {
    if (!taken.add(OutputGuard.real(path))) {
      throw new JobException("two outputs cannot both go to " + path);
    }
  }

  void atEnd(Binding binding, Writing work) {
    finishers.add(() -> guarded(binding, work));
  }

  static void guarded(Binding binding, Writing work) {
    try {
      work.run();
    } catch (IOException failure) {
      throw binding.failure("write", failure);
    }
  }

  void commit() {
    finishers.forEach(Runnable::run);
    describers.forEach(Runnable::run);
    flushers.forEach(Runnable::run);
    files.forEach((file, binding) -> guarded(binding, file::commit));
  }

  @Override
  public void close() {
    for (PendingFile file : files.keySet()) {
      try {
        file.close();
      } catch (IOException alreadyTold) {
        // Only a file whose writing has failed can fail to close, and that failure is on its way.
      }
    }
  }
}
