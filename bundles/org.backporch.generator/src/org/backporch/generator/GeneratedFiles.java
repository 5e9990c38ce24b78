package org.backporch.generator;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.OutputGuard;

/**
 * Text files for one folder.
 *
 * @param files by their paths below it, with {@code /} between the parts
 * @param listName of the file that lists them, so that a later run replaces those and no others
 */
public record GeneratedFiles(Map<String, String> files, String listName) {
  /** The list of a generated Maven project. */
  public static final String USUAL_LIST = ".backporch-files";

  /**
   * Refuses to replace a file that it did not write, or that has been edited since. All files are
   * complete before any appears.
   */
  public void writeTo(Path folder, OutputGuard guard) throws IOException {
    WrittenFiles earlier = new WrittenFiles(folder, listName);
    for (String path : files.keySet()) {
      if (!isPlain(path)) {
        throw new IOException(
            "the generator names a file '" + path + "', which is no plain path below it");
      } else if (files.keySet().stream().anyMatch(other -> other.startsWith(path + "/"))) {
        throw new IOException("the generator names '" + path + "' as both a file and a folder");
      }
    }
    earlier.requireReplaceable(files.keySet(), guard);
    writeAll(folder, files);
    for (String path : earlier.paths()) {
      // A class that is left over would still be compiled.
      if (!files.containsKey(path)
          && path.matches("src/(\\w+/)+\\w+\\.java")
          && earlier.isAsWritten(path)) {
        Files.delete(folder.resolve(path));
      }
    }
    earlier.record(files.keySet());
  }

  private static boolean isPlain(String path) {
    return Stream.of(path.split("/", -1))
        .allMatch(
            part ->
                part.matches("[^\\\\:\\p{Cc}]+")
                    && !part.matches("\\.\\.?")
                    && !part.startsWith(USUAL_LIST));
  }

  private static void writeAll(Path folder, Map<String, String> texts) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    List<PendingFile> pending = new ArrayList<>();
    try {
      for (Map.Entry<String, String> text : texts.entrySet()) {
        Path path = folder.resolve(text.getKey()).toAbsolutePath();
        if (!Files.isDirectory(path.getParent())) {
          Files.createDirectories(path.getParent());
        }
        PendingFile file = new PendingFile(path);
        pending.add(file);
        file.stream().write(text.getValue().getBytes(StandardCharsets.UTF_8));
        file.stream().flush();
      }
      for (PendingFile file : pending) {
        file.commit();
      }
    } finally {
      for (PendingFile file : pending) {
        file.close();
      }
    }
  }
}
