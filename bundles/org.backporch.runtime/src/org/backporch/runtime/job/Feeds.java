package org.backporch.runtime.job;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.FilmReader;
import org.backporch.runtime.io.RawFrames;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.io.StillFormat;
import org.backporch.runtime.io.TestSignals;
import org.backporch.runtime.io.Y4mReader;
import org.backporch.runtime.picture.Scene;
import org.backporch.runtime.picture.TestCards;

/** Connects a simulator's inputs to files, and reads them block by block. */
final class Feeds implements AutoCloseable {
  private record Feed(Binding binding, SignalReader reader, float[] buffer) {}

  private final Simulator simulator;
  private final InputStreams streams;
  private final InputFiles files;
  private final List<Feed> signals = new ArrayList<>();
  private final List<Film> films = new ArrayList<>();

  Feeds(Simulator simulator, Host host) {
    this.simulator = simulator;
    streams = new InputStreams(host);
    files = new InputFiles(simulator.timing(), host, streams);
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
        connect(binding, bindings);
      } catch (IOException failure) {
        throw binding.failure("read", failure);
      }
    }
    for (String name : simulator.inputs().keySet()) {
      if (!fed.contains(name)) {
        String cause = "input '" + name + "' needs a signal";
        throw new JobException(cause, cause + ": add --in " + name + "=FILE");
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

  private void connect(Binding binding, List<Binding> all) throws IOException {
    if (simulator.inputs().containsKey(binding.channel())) {
      signals.add(
          new Feed(binding, signal(binding, all), simulator.inputs().get(binding.channel())));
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

  private SignalReader signal(Binding binding, List<Binding> all) throws IOException {
    if (binding.isBuiltIn()) {
      binding.requireOnly(Set.of());
      return TestSignals.named(binding.file())
          .orElseThrow(
              () ->
                  new JobException(
                      "the built-in signals are @impulse, @step, @noise and @noise:SEED, not "
                          + binding.file()));
    }
    return files.signal(binding, all);
  }

  private void picture(Binding binding, Scene scene) throws IOException {
    if (binding.file().matches("@\\w*")) {
      binding.requireOnly(Set.of());
      scene.show(
          TestCards.named(binding.file())
              .orElseThrow(
                  () ->
                      new JobException(
                          "the built-in pictures are @card and @bars, not " + binding.file())));
      return;
    }
    FileFormat format = binding.format(FileFormat.PICTURES_IN);
    binding.requireOnly(format.readOptions());
    InputStream in = streams.stream(binding);
    if (format == FileFormat.PNG || format == FileFormat.JPEG) {
      scene.show(StillFormat.read(in));
      return;
    }
    FilmReader reader =
        format == FileFormat.Y4M
            ? new Y4mReader(in, binding.settings())
            : new RawFrames(in, binding.settings());
    Film film = new Film(binding, reader, simulator.timing());
    films.add(film);
    film.playOn(scene);
  }

  boolean haveEnd() {
    return signals.stream().anyMatch(feed -> !feed.binding.isBuiltIn())
        || !films.isEmpty() && simulator.timing().frameRate() > 0;
  }

  long expectedSamples() {
    return files.expectedSamples();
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
        throw feed.binding.failure(
            "read",
            failure,
            simulator.position() == 0
                ? ""
                : " after " + Finite.moment(simulator.position(), simulator));
      }
      Finite.require(feed.buffer, count, simulator.position(), feed.binding, simulator);
    }
    return count;
  }

  @Override
  public void close() {
    streams.close();
  }
}
