package org.backporch.runtime.job;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.SampleCoding;
import org.backporch.runtime.io.SignalWriter;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.io.WavFormat;
import org.backporch.runtime.io.Y4mWriter;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.Screen;

/** Connects a simulator's outputs to files, which appear only when all are complete. */
final class Sinks implements AutoCloseable {
  /** Work on one output that may fail. */
  private interface Writing {
    void run() throws IOException;
  }

  private record Drain(Binding binding, SignalWriter writer, float[] buffer) {}

  private final Simulator simulator;
  private final Console console;
  private final List<Drain> drains = new ArrayList<>();
  private final List<Runnable> finishers = new ArrayList<>();
  private final Map<Binding, PendingFile> files = new LinkedHashMap<>();

  Sinks(Simulator simulator, Console console) {
    this.simulator = simulator;
    this.console = console;
  }

  void open(List<Binding> bindings) {
    Set<Path> taken = new HashSet<>();
    for (Binding binding : bindings) {
      if (!taken.add(binding.path().toAbsolutePath().normalize())) {
        throw new JobException("two outputs cannot both go to " + binding.file());
      } else if (simulator.outputs().containsKey(binding.channel())) {
        guarded(binding, () -> signal(binding));
      } else if (simulator.screens().containsKey(binding.channel())) {
        guarded(binding, () -> picture(binding, simulator.screens().get(binding.channel())));
      } else {
        List<String> names =
            Stream.concat(
                    simulator.outputs().keySet().stream(), simulator.screens().keySet().stream())
                .toList();
        throw new JobException(
            "there is no output '" + binding.channel() + "'; the outputs are " + names);
      }
    }
  }

  private void signal(Binding binding) throws IOException {
    String format = binding.format("s16", "f32", "wav", "csv");
    OutputStream out = stream(binding);
    double rate = simulator.timing().sampleRate();
    if (format.equals("wav")) {
      out.write(WavFormat.header(rate, WavFormat.UNKNOWN_LENGTH));
      atEnd(
          binding,
          () -> files.get(binding).rewriteStart(WavFormat.header(rate, simulator.position())));
    }
    SignalWriter writer =
        switch (format) {
          case "csv" -> CsvFormat.writer(out, binding.channel(), rate);
          case "f32" -> SampleCoding.F32.writer(out);
          default -> SampleCoding.S16.writer(out);
        };
    drains.add(new Drain(binding, writer, simulator.outputs().get(binding.channel())));
  }

  private void picture(Binding binding, Screen screen) throws IOException {
    boolean film = binding.format("y4m", "png").equals("y4m");
    OutputStream out = stream(binding);
    if (film) {
      Y4mWriter writer = new Y4mWriter(out, simulator.timing());
      screen.onFrame(() -> guarded(binding, () -> writer.write(screen.lastFrame().orElseThrow())));
    }
    atEnd(
        binding,
        () -> {
          Frame last =
              screen
                  .lastFrame()
                  .orElseThrow(
                      () -> new IOException("the run ended before a whole frame was drawn"));
          if (!film) {
            StillFormat.writePng(last, out);
          }
        });
  }

  private OutputStream stream(Binding binding) throws IOException {
    if (binding.isPipe()) {
      return new PipeStream(console.out());
    }
    files.put(binding, new PendingFile(binding.path()));
    return files.get(binding).stream();
  }

  private void atEnd(Binding binding, Writing work) {
    finishers.add(() -> guarded(binding, work));
  }

  private static void guarded(Binding binding, Writing work) {
    try {
      work.run();
    } catch (IOException failure) {
      throw binding.failure("write", failure);
    }
  }

  void drain(int count) {
    for (int index = 0; index < drains.size(); index++) {
      Drain drain = drains.get(index);
      Finite.require(drain.buffer, count, simulator.position() - count, drain.binding, simulator);
      try {
        drain.writer.write(drain.buffer, count);
      } catch (IOException failure) {
        throw drain.binding.failure("write", failure);
      }
    }
  }

  void commit() {
    finishers.forEach(Runnable::run);
    files.forEach((binding, file) -> guarded(binding, file.stream()::flush));
    files.forEach((binding, file) -> guarded(binding, file::commit));
    drains.stream()
        .filter(drain -> drain.writer.clipped() > 0)
        .forEach(
            drain ->
                console.note(
                    drain.writer.clipped()
                        + " samples of '"
                        + drain.binding.channel()
                        + "' lay beyond ±1 and were clipped; .f32 and .csv hold any value"));
  }

  @Override
  public void close() {
    files.forEach(
        (binding, file) -> {
          try {
            file.close();
          } catch (IOException alreadyTold) {
            // Only a file whose writing has failed can fail to close, and that failure is on its
            // way.
          }
        });
  }
}
