package org.example.caller;

import java.nio.file.Path;
import org.backporch.operations.CheckRequest;
import org.backporch.operations.CheckResult;
import org.backporch.operations.Feed;
import org.backporch.operations.Length;
import org.backporch.operations.Operations;
import org.backporch.operations.RunRequest;
import org.backporch.operations.RunResult;
import org.backporch.operations.SystemChoice;

/** Checks a model that exists only in memory, mends it, and simulates it. */
public final class EchoExample {
  private static final String MODEL =
      """
      system Echo {
        param spacing = 2 us
        input video : voltage
        output mixed = (video + delay(video, spacing)) / 2
        require spacing <= 1 us because "the echo would show"
      }
      """;

  private EchoExample() {}

  /** Takes the file to write, such as echo.csv. */
  public static void main(String[] arguments) {
    Path file = Path.of("echo.porch");
    Operations operations = new Operations().withUnsaved(file, MODEL);

    CheckResult checked = operations.check(CheckRequest.of(file));
    checked.findings().forEach(finding -> System.out.println(finding.code()));

    SystemChoice mended = SystemChoice.in(file).with("spacing", "250 ns");
    Feed impulse = Feed.NONE.with("video", "@impulse").lasting(Length.samples(8));
    RunResult run =
        operations.run(RunRequest.of(mended, impulse).writing("mixed", Path.of(arguments[0])));
    System.out.println(run.samples() + " samples");
  }
}
