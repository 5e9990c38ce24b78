package org.backporch.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Constants;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.runtime.job.Binding;
import org.eclipse.emf.common.util.URI;
import org.junit.jupiter.api.Assertions;

/** Checks models for tests, from the project's files or from text. */
public final class Models {
  public static final Path ROOT =
      Path.of(System.getProperty("backporch.root", ".")).toAbsolutePath().normalize();

  private Models() {}

  /** A path below {@code models/}. */
  public static Path file(String model) {
    return ROOT.resolve("models").resolve(model);
  }

  /** Every model's path below {@code models/}. */
  public static List<String> all() throws IOException {
    try (Stream<Path> files = Files.walk(file(""))) {
      return files
          .filter(path -> path.toString().endsWith(".porch"))
          .map(path -> file("").relativize(path).toString())
          .sorted()
          .toList();
    }
  }

  public static String text(String model) {
    try {
      return Files.readString(file(model));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Settings are written as on the command line: {@code name=value}. */
  public static CheckedModel checkFile(String model, String... settings) {
    return checkBeside(model, text(model), settings);
  }

  public static CheckedModel check(String text, String... settings) {
    return checkBeside("test.porch", text, settings);
  }

  /** Checks text as if it stood in the place of a file below {@code models/}. */
  public static CheckedModel checkBeside(String model, String text, String... settings) {
    Map<String, String> overrides =
        Arrays.stream(settings)
            .map(Binding::parse)
            .collect(Collectors.toMap(Binding::channel, Binding::file));
    try {
      CheckedModel checked =
          CheckedModel.of(
              Sources.parse(
                  Sources.newResourceSet(), URI.createFileURI(file(model).toString()), text),
              new Settings(overrides));
      if (checked.isElaborated()) {
        new Settings(overrides).requireAmong(checked.parameters(), model);
      }
      return checked;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A project model with one passage changed. The passage must be there. */
  public static CheckedModel checkChanged(
      String model, String passage, String replacement, String... settings) {
    String original = text(model);
    Assertions.assertTrue(original.contains(passage), () -> model + " no longer says " + passage);
    return checkBeside(model, original.replace(passage, replacement), settings);
  }

  public static List<String> codes(CheckedModel checked) {
    return standing(checked).stream().map(Finding::code).toList();
  }

  /** The only standing finding, which must have this code. */
  public static Finding only(String code, CheckedModel checked) {
    Assertions.assertEquals(List.of(code), codes(checked), checked.findings()::toString);
    return standing(checked).get(0);
  }

  /** The findings that are not waived. */
  public static List<Finding> standing(CheckedModel checked) {
    return checked.findings().stream()
        .filter(finding -> finding.severity() != Severity.INFO)
        .toList();
  }

  /** The circuit of a model's last system, which must have no standing findings. */
  public static Circuit clean(CheckedModel checked) {
    Assertions.assertEquals(List.of(), standing(checked));
    return forced(checked);
  }

  /** The value of a channel that is a constant or a measure, in coherent units. */
  public static double valueOf(Circuit circuit, String channel) {
    return Constants.valueOf(circuit.graph(), circuit.graph().node(circuit.channels().get(channel)))
        .orElseThrow()
        .toDouble();
  }

  /** The circuit of a model's last system, whatever invariants it breaks. */
  public static Circuit forced(CheckedModel checked) {
    return checked.systems().values().stream()
        .reduce((earlier, later) -> later)
        .flatMap(Verdict::circuit)
        .orElseThrow(() -> new AssertionError(checked.findings().toString()));
  }
}
