package org.backporch.runtime.job;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.RatedSignal;
import org.backporch.runtime.io.SampleCoding;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.TbcMetadata;
import org.backporch.runtime.io.WavFormat;

/** Opens a run's input files by their formats, and closes them. */
final class InputFiles implements AutoCloseable {
  /** Where it is not two. A table's rows vary, so its length is a guess. */
  private static final Map<String, Integer> BYTES_PER_SAMPLE =
      Map.of("u8", Byte.BYTES, "f32", Float.BYTES, "csv", 16);

  private final Simulator.Timing timing;
  private final Console console;
  private final List<InputStream> opened = new ArrayList<>();
  private long expectedSamples = Long.MAX_VALUE;

  InputFiles(Simulator.Timing timing, Console console) {
    this.timing = timing;
    this.console = console;
  }

  /** At the model's rate. Of the other bindings, one may be a capture's chroma. */
  SignalReader signal(Binding binding, List<Binding> all) throws IOException {
    String format = binding.signalFormat();
    double likely = binding.rate().orElse(timing.sampleRate());
    RatedSignal signal =
        switch (format) {
          case "wav" -> WavFormat.read(stream(binding));
          case "csv" -> CsvFormat.read(stream(binding), binding.channel(), likely);
          case "tbc" -> capture(binding, all);
          default ->
              new RatedSignal(
                  SampleCoding.valueOf(format.toUpperCase(Locale.ROOT))
                      .reader(stream(binding), Long.MAX_VALUE),
                  OptionalDouble.empty());
        };
    OptionalDouble rate = binding.rate().isPresent() ? binding.rate() : signal.rate();
    if (!binding.isPipe() && Files.isRegularFile(binding.path())) {
      double samples =
          (double) Files.size(binding.path()) / BYTES_PER_SAMPLE.getOrDefault(format, Short.BYTES);
      expectedSamples =
          Math.min(
              expectedSamples,
              (long) (samples * timing.sampleRate() / rate.orElse(timing.sampleRate())));
    }
    return new RatedSignal(signal.reader(), rate).at(timing.sampleRate());
  }

  /** Chroma is added to the video unless it feeds an input of its own. */
  private RatedSignal capture(Binding binding, List<Binding> all) throws IOException {
    TbcFiles files = TbcFiles.of(binding);
    InputStream samples = stream(binding);
    TbcMetadata metadata;
    try {
      metadata = new TbcMetadata(stream(files.metadata()));
    } catch (IOException failure) {
      throw new IOException(files.metadata() + ": " + PendingFile.reason(failure), failure);
    }
    if (timing.frameRate() > 0 && !metadata.system().hasFrameRate(timing.frameRate())) {
      console.note(
          binding.file() + " is " + metadata.system() + ", whose frame rate is not the model's");
    }
    if (files.namedByChroma()) {
      return metadata.chroma(samples);
    }
    RatedSignal video = metadata.video(samples);
    Path companion = files.chroma().toAbsolutePath().normalize();
    boolean added =
        Files.exists(companion)
            && all.stream()
                .noneMatch(other -> other.path().toAbsolutePath().normalize().equals(companion));
    return added
        ? new RatedSignal(
            sum(video.reader(), metadata.chroma(stream(companion)).reader(), files.chroma()),
            video.rate())
        : video;
  }

  private static SignalReader sum(SignalReader video, SignalReader chroma, Path companion) {
    float[] block = new float[Simulator.BLOCK];
    return (buffer, count) -> {
      int read = video.read(buffer, count);
      try {
        if (chroma.read(block, read) < read) {
          throw new IOException("it is shorter than the video");
        }
      } catch (IOException failure) {
        throw new IOException(companion + ": " + PendingFile.reason(failure), failure);
      }
      for (int i = 0; i < read; i++) {
        buffer[i] += block[i];
      }
      return read;
    };
  }

  InputStream stream(Binding binding) throws IOException {
    return binding.isPipe()
        ? new BufferedInputStream(console.in(), 1 << 16)
        : stream(binding.path());
  }

  private InputStream stream(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    } else if (!Files.isReadable(path)) {
      throw Files.exists(path)
          ? new AccessDeniedException(path.toString())
          : new NoSuchFileException(path.toString());
    }
    // Not Files.newInputStream, whose available() fails on a named pipe.
    InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()), 1 << 16);
    opened.add(in);
    return in;
  }

  /** {@link Long#MAX_VALUE} where no file's size tells. */
  long expectedSamples() {
    return expectedSamples;
  }

  @Override
  public void close() {
    for (InputStream in : opened) {
      try {
        in.close();
      } catch (IOException failure) {
        console.note("could not close an input: " + PendingFile.reason(failure));
      }
    }
  }
}
