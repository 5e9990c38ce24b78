package org.backporch.cli;

import org.backporch.runtime.job.Console;

/** The process: prepares the JVM, runs one command and exits with its status. */
public final class Main {
  /** Parsing and elaboration recurse as deeply as the model nests. */
  private static final long STACK_BYTES = 64L << 20;

  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    new Thread(
            null,
            () -> System.exit(Backporch.run(Console.ofProcess(), arguments)),
            "backporch",
            STACK_BYTES)
        .start();
  }
}
