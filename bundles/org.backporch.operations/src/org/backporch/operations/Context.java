package org.backporch.operations;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.backporch.checks.timing.Pauses;
import org.backporch.circuit.elaborate.SettingException;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.operations.sqlite.Sqlite;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.Host;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.job.JobException;
import org.backporch.runtime.job.OutputGuard;

/**
 * What every operation works with.
 *
 * @param guard knows what the present operation has read
 */
record Context(
    Path cache,
    Map<Path, String> unsaved,
    Optional<Console> pipes,
    Observer observer,
    OutputGuard guard) {
  Context(Path cache, Map<Path, String> unsaved, Optional<Console> pipes, Observer observer) {
    this(cache, unsaved, pipes, observer, new OutputGuard());
  }

  /** A reader for one thread. */
  ModelFiles files() {
    return new ModelFiles(unsaved);
  }

  /** Does one operation. A bad setting is refused like any other bad request. */
  <T> T perform(java.util.function.Function<Context, T> operation) {
    try {
      return Pauses.during(
          () -> operation.apply(new Context(cache, unsaved, pipes, observer)),
          this::stopIfCancelled);
    } catch (SettingException refused) {
      throw new JobException(refused.getMessage(), refused.withOptions());
    }
  }

  void stopIfCancelled() {
    stopIfCancelled(observer);
  }

  static void stopIfCancelled(Observer observer) {
    if (observer.isCancelled()) {
      throw new CancellationException("it was cancelled");
    }
  }

  void worked(String step, double share) {
    observer.worked(step, share);
    stopIfCancelled();
  }

  Path simulatorCache() {
    return cache.resolve("simulators");
  }

  CompiledSimulator compile(SimulatorSource source) {
    stopIfCancelled();
    return CompiledSimulator.cached(source, simulatorCache());
  }

  /** Runs a job, with the caller's own step for each block. */
  void run(Job job, Simulator simulator, java.util.function.IntConsumer step) {
    Host host = host(Stream.concat(job.inputs().stream(), job.outputs().stream()).toList());
    job.run(simulator, host, step, share -> worked("running", share));
  }

  /** What reading or writing these files needs. */
  Host host(List<Binding> files) {
    if (pipes.isEmpty() && files.stream().anyMatch(Binding::isPipe)) {
      throw new JobException("the file - is a pipe, which needs a console");
    }
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    Console given =
        pipes.orElseGet(() -> new Console(InputStream.nullInputStream(), nowhere, nowhere, false));
    return new Host(
        new Console(given.in(), given.out(), given.err(), given.terminal(), observer::note),
        guard,
        new Sqlite());
  }
}
