package org.backporch.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;

/** Compiles simulators through the user's cache. */
final class Simulators {
  private Simulators() {}

  static CompiledSimulator compile(SimulatorSource source) {
    return CompiledSimulator.cached(source, cacheFolder().resolve("simulators"));
  }

  /** For a simulator that will not be wanted again, and would only crowd the cache. */
  static CompiledSimulator compileOnce(SimulatorSource source) {
    return CompiledSimulator.of(source.forShortRun());
  }

  static RunCache runCache(List<Object> request) {
    return new RunCache(cacheFolder().resolve("simulators"), request);
  }

  private static Path cacheFolder() {
    return variable("BACKPORCH_CACHE")
        .orElseGet(
            () ->
                variable("XDG_CACHE_HOME")
                    .orElse(
                        variable("HOME")
                            .orElse(Path.of(System.getProperty("user.home")))
                            .resolve(".cache"))
                    .resolve("backporch"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }
}
