package org.backporch.generator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.backporch.runtime.job.OutputGuard;

/** A standalone Maven project: a simulator, the runtime's sources, and a JUnit suite. */
public final class Project {
  private static final String SOURCE_ROOT = "src/main/java/";

  private static final String TEST_ROOT = "src/test/java/";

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
    files.put("pom.xml", template("pom.xml", source.mainClass(), artifact));
    files.put("README.md", template("README.md", source.mainClass(), artifact));
    files.put(SOURCE_ROOT + "module-info.java", template("module-info"));
  }

  /** A template has the main class as its first argument, and the artifact as its second. */
  private static String template(String name, Object... arguments) throws IOException {
    try (InputStream in = Project.class.getResourceAsStream(name + ".template")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).formatted(arguments);
    }
  }

  /** Text by path below the project's folder. */
  public Map<String, String> files() {
    return Collections.unmodifiableMap(files);
  }

  /** Refuses to replace a file that it did not write. All files are complete before any appears. */
  public void writeTo(Path folder) throws IOException {
    new GeneratedFiles(files, GeneratedFiles.USUAL_LIST).writeTo(folder, new OutputGuard());
  }
}
