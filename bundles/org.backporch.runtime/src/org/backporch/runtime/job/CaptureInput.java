package org.backporch.runtime.job;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.CaptureMetadata;
import org.backporch.runtime.io.CvbsMetadata;
import org.backporch.runtime.io.Database;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.RatedSignal;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.SignalRequest;
import org.backporch.runtime.io.TakenSignal;
import org.backporch.runtime.io.TbcMetadata;

/** Opens a capture from tape or disc, with its metadata and its chroma. */
record CaptureInput(InputStreams streams, Host host, Simulator.Timing timing) {
  /** Chroma is added to the video unless it feeds an input of its own, among all the bindings. */
  TakenSignal open(Binding binding, FileFormat format, List<Binding> all, SignalRequest request)
      throws IOException {
    CaptureFiles files = CaptureFiles.of(binding, format);
    InputStream samples = streams.stream(binding);
    files.all().forEach(host.guard()::protect);
    CaptureMetadata metadata = metadata(files, format);
    if (timing.frameRate() > 0 && !metadata.system().hasFrameRate(timing.frameRate())) {
      host.console()
          .note(
              binding.file()
                  + " is "
                  + metadata.system()
                  + ", whose frame rate is not the model's");
    }
    if (files.namedByChroma()) {
      return metadata.finished(metadata.chroma(samples), request);
    }
    RatedSignal video = metadata.video(samples);
    Optional<Path> chroma =
        files
            .chroma()
            .filter(
                file ->
                    all.stream()
                        .noneMatch(
                            other ->
                                OutputGuard.real(other.path()).equals(OutputGuard.real(file))));
    if (chroma.filter(Files::exists).isPresent()) {
      SignalReader colours = metadata.chroma(streams.stream(chroma.get())).reader();
      return metadata.finished(
          new RatedSignal(sum(video.reader(), colours, chroma.get()), video.rate()), request);
    } else if (chroma.isPresent() && files.paired()) {
      host.console()
          .note("there is no " + chroma.get() + ", so " + binding.file() + " has no colour");
    }
    return metadata.finished(video, request);
  }

  private CaptureMetadata metadata(CaptureFiles files, FileFormat format) throws IOException {
    Database database = host.database();
    List<Path> present = files.metadata().stream().filter(Files::exists).toList();
    Path file =
        present.stream()
            .filter(name -> isJson(name) || database != Database.NONE)
            .findFirst()
            .or(() -> present.stream().findFirst())
            .orElseThrow(
                () ->
                    new IOException(
                        files.metadata().stream()
                                .filter(name -> !name.toString().matches(".*tbcy\\.\\w+"))
                                .map(Path::toString)
                                .collect(Collectors.joining(" or "))
                            + ": no such file"));
    try {
      if (format == FileFormat.CVBS) {
        return new CvbsMetadata(database, file);
      }
      return isJson(file) ? new TbcMetadata(streams.stream(file)) : new TbcMetadata(database, file);
    } catch (IOException failure) {
      throw new IOException(file + ": " + PendingFile.reason(failure), failure);
    }
  }

  private static boolean isJson(Path file) {
    return file.toString().endsWith(".json");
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
}
