package org.backporch.runtime.job;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.CsvFormat;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.io.SampleCoding;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.io.TestSignals;
import org.backporch.runtime.io.WavFormat;
import org.backporch.runtime.io.Y4mReader;
import org.backporch.runtime.picture.Scene;
import org.backporch.runtime.picture.TestCards;

/** Connects a simulator's inputs to files, and reads them block by block. */
final class Feeds implements AutoCloseable {
  private record Feed(Binding binding, SignalReader reader, float[] buffer) {}

  private final Simulator simulator;
  private final Console console;
  private final List<Feed> signals = new ArrayList<>();
  private final List<Film> films = new ArrayList<>();
  private final List<InputStream> opened = new ArrayList<>();
  private long expectedSamples = Long.MAX_VALUE;

  Feeds(Simulator simulator, Console console) {
    this.simulator = simulator;
    this.console = console;
  }

  void open(List<Binding> bindings) {
    Set<String> fed = new HashSet<>();
    if (bindings.stream().filter(Binding::isPipe).count() > 1) {
      throw new JobException("only one input can come from the pipe");
    }
    for (Binding binding : bindings) {
      if (!fed.add(binding.channel())) {
        throw new JobException("input '" + binding.channel() + "' is given twice");
      }
      try {
        connect(binding);
      } catch (IOException failure) {
        throw binding.failure("read", failure);
      }
    }
    for (String name : simulator.inputs().keySet()) {
      if (!fed.contains(name)) {
        throw new JobException("input '" + name + "' needs a signal: add --in " + name + "=FILE");
      }
    }
    simulator.scenes().keySet().stream()
        .filter(name -> !fed.contains(name))
        .forEach(
            name ->
                simulator
                    .scenes()
                    .get(name)
                    .show(TestCards.named(name).orElseGet(TestCards::card)));
  }

  private void connect(Binding binding) throws IOException {
    if (simulator.inputs().containsKey(binding.channel())) {
      signals.add(new Feed(binding, signal(binding), simulator.inputs().get(binding.channel())));
    } else if (simulator.scenes().containsKey(binding.channel())) {
      picture(binding, simulator.scenes().get(binding.channel()));
    } else {
      List<String> names =
          Stream.concat(simulator.inputs().keySet().stream(), simulator.scenes().keySet().stream())
              .toList();
      throw new JobException(
          "there is no input '" + binding.channel() + "'; the inputs are " + names);
    }
  }

  private SignalReader signal(Binding binding) throws IOException {
    if (binding.file().startsWith("@")) {
      return TestSignals.named(binding.file())
          .orElseThrow(
              () ->
                  new JobException(
                      "the built-in signals are @impulse, @step, @noise and @noise:SEED, not "
                          + binding.file()));
    }
    String format = binding.format("s16", "f32", "wav", "csv");
    InputStream in = stream(binding);
    double rate = simulator.timing().sampleRate();
    if (format.equals("wav") || format.equals("csv")) {
      return format.equals("wav") ? WavFormat.reader(in, rate) : CsvFormat.reader(in, rate);
    }
    SampleCoding coding = SampleCoding.valueOf(format.toUpperCase(Locale.ROOT));
    if (!binding.isPipe() && Files.isRegularFile(binding.path())) {
      expectedSamples = Math.min(expectedSamples, Files.size(binding.path()) / coding.width());
    }
    return coding.reader(in, Long.MAX_VALUE);
  }

  private void picture(Binding binding, Scene scene) throws IOException {
    if (binding.file().matches("@\\w*")) {
      scene.show(
          TestCards.named(binding.file())
              .orElseThrow(
                  () ->
                      new JobException(
                          "the built-in pictures are @card and @bars, not " + binding.file())));
    } else if (binding.format("y4m", "png", "jpg", "jpeg").equals("y4m")) {
      Film film = new Film(binding, new Y4mReader(stream(binding)));
      films.add(film);
      scene.play(film::next);
    } else {
      scene.show(StillFormat.read(stream(binding)));
    }
  }

  private InputStream stream(Binding binding) throws IOException {
    if (binding.isPipe()) {
      return console.in();
    } else if (Files.isDirectory(binding.path())) {
      throw new IOException("it is a folder");
    } else if (!Files.isReadable(binding.path())) {
      throw Files.exists(binding.path())
          ? new AccessDeniedException(binding.file())
          : new NoSuchFileException(binding.file());
    }
    // Not Files.newInputStream, whose available() fails on a named pipe.
    InputStream in = new BufferedInputStream(new java.io.FileInputStream(binding.file()), 1 << 16);
    opened.add(in);
    return in;
  }

  boolean haveEnd() {
    return signals.stream().anyMatch(feed -> !feed.binding.file().startsWith("@"))
        || !films.isEmpty() && simulator.timing().frameRate() > 0;
  }

  long expectedSamples() {
    return expectedSamples;
  }

  /**
   * The sample at which the shortest film is over, as far as is known yet. Signals take precedence.
   */
  long filmEnd() {
    long end = Long.MAX_VALUE;
    for (int index = 0; index < films.size() && signals.isEmpty() && haveEnd(); index++) {
      end = Math.min(end, films.get(index).end(simulator));
    }
    return end;
  }

  /** Returns how many samples every signal could give. */
  int fill(int wanted) {
    int count = wanted;
    for (int index = 0; index < signals.size() && count > 0; index++) {
      Feed feed = signals.get(index);
      try {
        count = feed.reader.read(feed.buffer, count);
        if (count == 0 && simulator.position() == 0) {
          throw new IOException("it holds no samples");
        }
      } catch (IOException failure) {
        throw feed.binding.failure("read", failure);
      }
      Finite.require(feed.buffer, count, simulator.position(), feed.binding, simulator);
    }
    return count;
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
