package org.backporch.runtime.job;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.RawFrames;
import org.backporch.runtime.io.SignalWriter;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.io.Y4mWriter;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.Screen;

/** Connects a simulator's outputs to files, and writes them block by block. */
final class Sinks implements AutoCloseable {
  private record Drain(Binding binding, SignalWriter writer, float[] buffer) {}

  private final Simulator simulator;
  private final Console console;
  private final OutputFiles files;
  private final List<Drain> drains = new ArrayList<>();

  Sinks(Simulator simulator, Host host) {
    this.simulator = simulator;
    console = host.console();
    files = new OutputFiles(simulator.timing(), host);
  }

  void open(List<Binding> bindings) {
    for (Binding binding : bindings) {
      String channel = binding.channel();
      if (simulator.outputs().containsKey(channel)) {
        OutputFiles.guarded(
            binding,
            () ->
                drains.add(
                    new Drain(binding, files.signal(binding), simulator.outputs().get(channel))));
      } else if (simulator.screens().containsKey(channel)) {
        OutputFiles.guarded(binding, () -> picture(binding, simulator.screens().get(channel)));
      } else {
        List<String> names =
            Stream.concat(
                    simulator.outputs().keySet().stream(), simulator.screens().keySet().stream())
                .toList();
        throw new JobException("there is no output '" + channel + "'; the outputs are " + names);
      }
    }
  }

  private void picture(Binding binding, Screen screen) throws IOException {
    FileFormat format = binding.format(FileFormat.PICTURES_OUT);
    binding.requireOnly(format.writeOptions());
    OutputStream out = files.stream(binding);
    if (format == FileFormat.Y4M) {
      Y4mWriter writer = new Y4mWriter(out, simulator.timing(), binding.settings());
      screen.onFrame(
          () ->
              OutputFiles.guarded(
                  binding, () -> writer.write(lastFrame(screen), screen.isTopFieldFirst())));
    } else if (format == FileFormat.RGB24) {
      screen.onFrame(
          () -> OutputFiles.guarded(binding, () -> RawFrames.write(lastFrame(screen), out)));
    }
    files.atEnd(
        binding,
        () -> {
          screen.finish();
          Optional<Frame> part =
              binding.settings().takesAnyRows() ? screen.glimpse() : Optional.empty();
          Frame last = part.isPresent() ? Finite.require(part.get(), simulator) : lastFrame(screen);
          if (format == FileFormat.PNG) {
            StillFormat.writePng(last, out);
          } else if (format == FileFormat.RGB24) {
            console.note(
                "'" + binding.channel() + "' has frames of " + last.width() + "x" + last.height());
          }
        });
  }

  private Frame lastFrame(Screen screen) throws IOException {
    Optional<Frame> last = screen.borrowLastFrame();
    if (last.isPresent()) {
      return Finite.require(last.get(), simulator);
    }
    Simulator.Timing timing = simulator.timing();
    String end = Finite.moment(simulator.position(), simulator);
    if (screen.isBlank()
        && !simulator.inputs().isEmpty()
        && simulator.position() * timing.frameRate() >= 0.6 * timing.sampleRate()) {
      throw new IOException(
          "no sync was found in '"
              + String.join("' or '", simulator.inputs().keySet())
              + "' up to "
              + end
              + "; check the file's rate, format and polarity, which 'backporch inspect' finds");
    }
    throw new IOException("the run ended before a whole frame was drawn, at " + end);
  }

  void drain(int count) {
    Finite.requireStable(simulator);
    for (int index = 0; index < drains.size(); index++) {
      Drain drain = drains.get(index);
      long clipped = drain.writer.clipped();
      try {
        drain.writer.write(drain.buffer, count);
      } catch (IOException failure) {
        throw drain.binding.failure("write", failure);
      }
      // A writer that has looked at every sample saves a second pass.
      if (!drain.writer.clipsUndefined() || drain.writer.clipped() > clipped) {
        Finite.require(drain.buffer, count, simulator.position() - count, drain.binding, simulator);
      }
    }
  }

  void commit() {
    files.commit();
    drains.stream()
        .filter(drain -> drain.writer.clipped() > 0)
        .forEach(
            drain ->
                console.note(
                    drain.writer.clipped()
                        + " samples of '"
                        + drain.binding.channel()
                        + "' lay beyond "
                        + (drain.binding.format(FileFormat.SIGNALS_OUT) == FileFormat.TBC
                            ? "the format's codes"
                            : "±1")
                        + " and were clipped; .f32 and .csv hold any value"));
  }

  @Override
  public void close() {
    files.close();
  }
}
