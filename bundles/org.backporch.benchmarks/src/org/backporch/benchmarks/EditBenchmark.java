package org.backporch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.backporch.ide.Workspace;

/**
 * The time from an edit to its findings, beside the first check of the same file in a new
 * workspace. Not a test.
 */
public final class EditBenchmark {
  private static final int WARM_UP = 5;
  private static final int EDITS = 15;

  private EditBenchmark() {}

  public static void main(String[] models) throws IOException {
    for (String model : models) {
      Path file = Path.of(model);
      String text = Files.readString(file);
      Workspace workspace = new Workspace();
      double[] edits = new double[WARM_UP + EDITS];
      for (int edit = 0; edit < edits.length; edit++) {
        edits[edit] = millisecondsToCheck(workspace, file, text + "\n".repeat(edit));
      }
      Arrays.sort(edits, WARM_UP, edits.length);
      double median = edits[WARM_UP + EDITS / 2];
      System.out.printf(
          Locale.ROOT,
          "%s: median %.0f ms, worst %.0f ms, %.2f of a new workspace's%n",
          model,
          median,
          edits[edits.length - 1],
          median / millisecondsToCheck(new Workspace(), file, text));
    }
  }

  private static double millisecondsToCheck(Workspace workspace, Path file, String text)
      throws IOException {
    long start = System.nanoTime();
    workspace.edit(file, text);
    workspace.document(file).checked();
    return (System.nanoTime() - start) / 1e6;
  }
}
