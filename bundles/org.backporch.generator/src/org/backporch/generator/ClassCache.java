package org.backporch.generator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.backporch.runtime.Simulator;

/** Compiled simulators, one file each, named by a hash of their source. */
final class ClassCache {
  private final Path folder;

  ClassCache(Path folder) {
    this.folder = folder;
  }

  Optional<Map<String, byte[]>> get(SimulatorSource source) {
    try {
      return Optional.of(CacheFiles.readMap(CacheFiles.read(entry(source))));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  void put(SimulatorSource source, Map<String, byte[]> classes) {
    try {
      CacheFiles.write(entry(source), out -> CacheFiles.writeMap(classes, out));
    } catch (IOException unwritable) {
      // The run goes on without a cache.
    }
  }

  private Path entry(SimulatorSource source) {
    return folder.resolve(
        source.hash()
            + "-"
            + CacheFiles.builtAt(Simulator.class)
            + "-"
            + Runtime.version().feature()
            + ".classes");
  }
}
