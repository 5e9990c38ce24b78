package org.backporch.operations;

import java.util.List;
import org.backporch.checks.Verdict;

/** Makes text files from a system. Bundles contribute these. */
public interface Generator {
  String POINT = "org.backporch.operations.generators";

  /** In lower case, with hyphens. It follows {@code --generator}. */
  String name();

  /** What it writes, in a few words. */
  String description();

  /**
   * It writes nothing itself, and throws {@code JobException} for a system that it cannot take.
   *
   * @param system checked, and with its circuit
   * @param probes named channels that the user wants as outputs too
   */
  GenerateResult generate(Verdict system, List<String> probes);
}
