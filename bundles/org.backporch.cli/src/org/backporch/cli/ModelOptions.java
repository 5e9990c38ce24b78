package org.backporch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.runtime.job.JobException;
import org.eclipse.emf.ecore.resource.ResourceSet;
import picocli.CommandLine.Option;

/** The options of every command that reads a model. */
final class ModelOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Override a param, with its unit: t1=140ns. A dotted name reaches into a block.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  private final ResourceSet resources = Sources.newResourceSet();

  Settings settings() {
    return new Settings(overrides);
  }

  CheckedModel check(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      }
      return CheckedModel.of(Sources.load(resources, file), settings());
    } catch (IOException unreadable) {
      throw new JobException("cannot read " + file + ": " + Sources.reason(unreadable));
    }
  }
}
