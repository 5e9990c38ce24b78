package org.backporch.generator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.backporch.runtime.io.PendingFile;

/** A standalone Maven project: a simulator, the runtime's sources, and a JUnit suite. */
public final class Project {
  private static final String SOURCE_ROOT = "src/main/java/";

  private static final String TEST_ROOT = "src/test/java/";

  /** Lists what was generated, so that a later run replaces those files and no others. */
  private static final String RECORD = ".backporch-files";

  private final Map<String, String> files = new TreeMap<>();

  public Project(Suite suite) throws IOException {
    SimulatorSource source = suite.shipped();
    suite.sources().forEach((path, text) -> files.put(TEST_ROOT + path, text));
    source.files().forEach((path, text) -> files.put(SOURCE_ROOT + path, text));
    RuntimeBundle.sources().forEach((path, text) -> files.put(SOURCE_ROOT + path, text));
    String artifact =
        source
            .mainClass()
            .substring(source.mainClass().indexOf('.') + 1)
            .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
            .toLowerCase(Locale.ROOT);
    Map<String, String> templates =
        Map.of(
            "pom.xml",
            "pom.xml",
            "README.md",
            "README.md",
            "module-info",
            SOURCE_ROOT + "module-info.java");
    for (Map.Entry<String, String> template : templates.entrySet()) {
      try (InputStream in = Project.class.getResourceAsStream(template.getKey() + ".template")) {
        String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        files.put(
            template.getValue(),
            text.replace("@MAIN@", source.mainClass()).replace("@ARTIFACT@", artifact));
      }
    }
  }

  /** Refuses to replace a file that it did not write. All files are complete before any appears. */
  public void writeTo(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException("it is not a folder");
    }
    Path record = folder.resolve(RECORD);
    List<String> earlier = Files.isRegularFile(record) ? Files.readAllLines(record) : List.of();
    for (String path : files.keySet()) {
      if (Files.exists(folder.resolve(path)) && !earlier.contains(path)) {
        throw new IOException(
            "it holds a " + path + " that Backporch did not write; choose another folder");
      }
    }
    // The record goes first, so that an interrupted run can be repeated.
    Map<String, String> all =
        new LinkedHashMap<>(Map.of(RECORD, String.join("\n", files.keySet()) + "\n"));
    all.putAll(files);
    writeAll(folder, all);
    for (String path : earlier) {
      if (!files.containsKey(path) && path.matches("src/(\\w+/)+\\w+\\.java")) {
        Files.deleteIfExists(folder.resolve(path));
      }
    }
  }

  private static void writeAll(Path folder, Map<String, String> texts) throws IOException {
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
