package org.backporch.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of every command that reads a model. */
final class ModelOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Override a param, with its unit: t1=140ns. A dotted name reaches into a block.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  Map<String, String> overrides() {
    return overrides;
  }
}
