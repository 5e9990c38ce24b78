package org.backporch.generator;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.backporch.runtime.io.PendingFile;

/**
 * Compiled simulators, one file each, named by a hash of their source. Losing it costs only time.
 */
final class ClassCache {
  private static final int MAX_ENTRIES = 256;
  private static final String SUFFIX = ".classes";

  private final Path folder;

  ClassCache(Path folder) {
    this.folder = folder;
  }

  Optional<Map<String, byte[]>> get(SimulatorSource source) {
    try (InputStream file = new GZIPInputStream(Files.newInputStream(entry(source)))) {
      // Read whole, so that the checksum is tested before any of it is believed.
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(file.readAllBytes()));
      Map<String, byte[]> classes = new HashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        classes.put(in.readUTF(), in.readNBytes(in.readInt()));
      }
      return Optional.of(classes);
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  void put(SimulatorSource source, Map<String, byte[]> classes) {
    try {
      Files.createDirectories(folder);
      try (PendingFile file = new PendingFile(entry(source))) {
        GZIPOutputStream packed = new GZIPOutputStream(file.stream());
        DataOutputStream out = new DataOutputStream(packed);
        out.writeInt(classes.size());
        for (Map.Entry<String, byte[]> compiled : classes.entrySet()) {
          out.writeUTF(compiled.getKey());
          out.writeInt(compiled.getValue().length);
          out.write(compiled.getValue());
        }
        packed.finish();
        file.commit();
      }
      dropOldest();
    } catch (IOException unwritable) {
      // The run goes on without a cache.
    }
  }

  private void dropOldest() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      Map<File, Long> ages =
          entries
              .map(Path::toFile)
              .filter(file -> file.getName().endsWith(SUFFIX))
              .collect(Collectors.toMap(file -> file, File::lastModified));
      ages.entrySet().stream()
          .sorted(Map.Entry.<File, Long>comparingByValue().reversed())
          .skip(MAX_ENTRIES)
          .forEach(old -> old.getKey().delete());
    }
  }

  private Path entry(SimulatorSource source) throws IOException {
    long runtimeBuilt = Files.getLastModifiedTime(RuntimeBundle.location()).toMillis();
    return folder.resolve(
        source.hash() + "-" + runtimeBuilt + "-" + Runtime.version().feature() + SUFFIX);
  }
}
