package org.backporch.cli;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.backporch.language.PorchStandaloneSetup;
import org.backporch.runtime.job.Console;

/** The process: prepares the JVM, runs one command and exits with its status. */
public final class Main {
  /** Parsing and elaboration recurse as deeply as the model nests. */
  private static final long STACK_BYTES = 64L << 20;

  private Main() {}

  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    if (arguments.length > 1 && !arguments[0].equals("run")) {
      // The language starts on a second core while the options are read. A run may not need it.
      Thread language = new Thread(PorchStandaloneSetup::injector);
      language.setDaemon(true);
      language.start();
    }
    System.exit(run(arguments));
  }

  static int run(String[] arguments) throws InterruptedException, ExecutionException {
    System.setProperty("java.awt.headless", "true");
    FutureTask<Integer> command =
        new FutureTask<>(() -> Backporch.run(Console.ofProcess(), arguments));
    new Thread(null, command, "backporch", STACK_BYTES).start();
    return command.get();
  }
}
