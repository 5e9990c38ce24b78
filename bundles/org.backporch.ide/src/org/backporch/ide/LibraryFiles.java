package org.backporch.ide;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backporch.generator.CacheFiles;
import org.backporch.language.Sources;
import org.backporch.operations.Operations;
import org.eclipse.emf.common.util.URI;

/** The standard library as files, since an editor can open nothing else. */
public final class LibraryFiles {
  private static final String FOLDER_NAME = "backporch-library";
  private static final int HASH_DIGITS = 12;

  private LibraryFiles() {}

  /** A read-only copy in the cache. It is written once for each text that the module has had. */
  public static Path copyOf(URI module) throws IOException {
    String text = Sources.text(module);
    Path below =
        Path.of(
            FOLDER_NAME,
            CacheFiles.sha256(List.of(text)).substring(0, HASH_DIGITS),
            module.lastSegment());
    try {
      return written(Operations.usualCache().resolve(below), text);
    } catch (IOException unwritable) {
      return written(Scratch.FOLDER.resolve(below), text);
    }
  }

  /** Whether {@link #copyOf} gives such a path. */
  public static boolean isCopy(Path file) {
    return file.getNameCount() > 2 && file.getName(file.getNameCount() - 3).endsWith(FOLDER_NAME);
  }

  /** For a machine without a cache. It is made only when it is needed. */
  private static final class Scratch {
    static final Path FOLDER = made();

    private static Path made() {
      try {
        return Files.createTempDirectory("backporch");
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  private static Path written(Path copy, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (!Files.isRegularFile(copy) || !Arrays.equals(Files.readAllBytes(copy), bytes)) {
      Files.createDirectories(copy.getParent());
      Files.deleteIfExists(copy);
      Files.write(copy, bytes).toFile().setReadOnly();
    }
    return copy;
  }

  /** The module that a file is, wherever it lies: it has that module's name and text. */
  static Optional<String> moduleOf(Path file, String text) throws IOException {
    for (String module : Sources.LIBRARY_MODULES) {
      URI address = Sources.libraryModule(module);
      if (file.endsWith(address.lastSegment())
          && text.lines().toList().equals(Sources.text(address).lines().toList())) {
        return Optional.of(module);
      }
    }
    return Optional.empty();
  }
}
