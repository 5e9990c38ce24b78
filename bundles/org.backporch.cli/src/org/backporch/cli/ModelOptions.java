package org.backporch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.runtime.job.JobException;
import org.eclipse.emf.ecore.resource.Resource;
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

  // Made when first needed, since it starts the whole language.
  private ResourceSet resources;

  /** Another reader with the same overrides. EMF resources must not be shared between threads. */
  ModelOptions copy() {
    ModelOptions copy = new ModelOptions();
    copy.overrides = overrides;
    return copy;
  }

  /** As {@code --set} would. */
  void set(String name, String value) {
    overrides.put(name, value);
  }

  Map<String, String> overrides() {
    return Collections.unmodifiableMap(overrides);
  }

  Settings settings() {
    return new Settings(overrides);
  }

  CheckedModel check(Path file) {
    return CheckedModel.of(load(file), settings());
  }

  Resource load(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      }
      resources = resources == null ? Sources.newResourceSet() : resources;
      return Sources.load(resources, file);
    } catch (IOException unreadable) {
      throw new JobException("cannot read " + file + ": " + Sources.reason(unreadable));
    }
  }
}
