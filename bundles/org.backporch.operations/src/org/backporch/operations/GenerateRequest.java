package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;

/**
 * Files to make from a system.
 *
 * @param generator one of {@link Operations#generators}
 * @param probes named channels to make outputs too
 */
public record GenerateRequest(
    SystemChoice system, Path folder, String generator, List<String> probes) {
  /** The generator of a Maven project with the simulator and its JUnit suite. */
  public static final String JAVA = "java";

  public GenerateRequest {
    probes = List.copyOf(probes);
  }

  public static GenerateRequest of(SystemChoice system, Path folder) {
    return new GenerateRequest(system, folder, JAVA, List.of());
  }

  public GenerateRequest by(String name) {
    return new GenerateRequest(system, folder, name, probes);
  }
}
