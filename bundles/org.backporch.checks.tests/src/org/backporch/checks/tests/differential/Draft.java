package org.backporch.checks.tests.differential;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.backporch.testing.Models;

/** A random system as it is written, which is meant to keep its rule or to break it. */
final class Draft {
  /** A passage of the library, and what replaces it. */
  record Rewiring(String passage, String replacement) {}

  private final SplittableRandom random;
  private final boolean right;
  private final Set<String> imports = new TreeSet<>();
  private final List<String> body = new ArrayList<>();
  private String copy = "";

  Draft(SplittableRandom random, boolean right) {
    this.random = random;
    this.right = right;
  }

  boolean isRight() {
    return right;
  }

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  /** Both bounds may come. */
  int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** To three decimals. */
  String real(double least, double most) {
    return BigDecimal.valueOf(random.nextDouble(least, most))
        .setScale(3, RoundingMode.HALF_EVEN)
        .toPlainString();
  }

  /** Of such a size, with either sign. */
  String signed(double least, double most) {
    return oneOf("", "-") + real(least, most);
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  Draft let(String name, Object value) {
    return add("const " + name + " = " + value);
  }

  Draft add(String statements) {
    body.add(statements);
    return this;
  }

  Draft addOneOf(String... choices) {
    return add(oneOf(choices));
  }

  Draft imports(String module) {
    imports.add("import standard." + module);
    return this;
  }

  /** Puts a changed copy of a module's blocks in the file. Its rules stay in the library. */
  Draft copies(String module, Rewiring change) {
    try {
      String text =
          Files.readString(
              Models.ROOT.resolve(
                  "bundles/org.backporch.language/library/standard/" + module + ".porch"));
      assertTrue(text.contains(change.passage), () -> module + " no longer says " + change.passage);
      copy =
          withoutImports(text.replace(change.passage, change.replacement))
              .replaceAll("(?m)^(rule|measure) \\w+\\([^)]*\\).*\n", "");
      return imports(module);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Takes a shipped system, without its scenarios, and with one passage changed. */
  String shipped(String model, Rewiring change) {
    String text = Models.text(model);
    assertTrue(text.contains(change.passage), () -> model + " no longer says " + change.passage);
    String system =
        text.replace(change.passage, change.replacement)
            .replaceAll("(?s)\n  (scenario|conformance) .*", "\n}\n");
    String rest = withoutImports(system);
    return heading() + rest;
  }

  /** They move to the top of the file. */
  private String withoutImports(String text) {
    text.lines().filter(line -> line.startsWith("import ")).forEach(imports::add);
    return text.replaceAll("(?m)^import .*\n", "");
  }

  /** A shipped system as it is, on the imports and copies made so far. */
  String shipped(String model) {
    return shipped(model, new Rewiring("", ""));
  }

  String system(String raster) {
    return heading()
        + "system Design on "
        + raster
        + " {\n"
        + String.join("\n", body)
            .lines()
            .map(line -> "  " + line + "\n")
            .collect(Collectors.joining())
        + "}\n";
  }

  private String heading() {
    return String.join("\n", imports) + "\n" + copy;
  }
}
