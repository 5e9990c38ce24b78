package org.backporch.generator;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;

/** The runtime as it lies on disk: its classes to compile against, and its sources to copy. */
final class RuntimeBundle {
  private RuntimeBundle() {}

  static Path location() {
    return locationOf(Simulator.class);
  }

  static Path locationOf(Class<?> type) {
    URL url = type.getProtectionDomain().getCodeSource().getLocation();
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException unescaped) {
      // Equinox leaves the spaces in its file URLs as they are.
      return Path.of(url.getPath());
    }
  }

  /** Source text by path below the source root. */
  static Map<String, String> sources() throws IOException {
    if (Files.isDirectory(location())) {
      return sourcesBelow(location().resolve("src").toRealPath());
    }
    try (FileSystem jar = FileSystems.newFileSystem(location())) {
      return sourcesBelow(jar.getPath("src"));
    }
  }

  private static Map<String, String> sourcesBelow(Path root) throws IOException {
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        sources.put(
            root.relativize(file).toString().replace(File.separatorChar, '/'),
            Files.readString(file));
      }
    }
    return sources;
  }
}
