package org.backporch.cli;

import java.io.PrintWriter;
import java.util.List;
import org.backporch.operations.ModelRejected;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code backporch} command, and how its failures become messages and exit codes. */
@Command(
    name = "backporch",
    description = "Checks and simulates colour-television signal chains.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    version = "Backporch 0.1.0",
    sortOptions = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:clean, or only warnings",
      "1:errors in the model, or a failed expectation",
      "2:bad usage, or a file that cannot be read or written"
    })
public final class Backporch {
  static final int CLEAN = 0;
  static final int FAILED = 1;
  static final int REFUSED = 2;

  /** EX_SOFTWARE, so that a script cannot mistake a fault of ours for a finding. */
  private static final int INTERNAL_ERROR = 70;

  private static final String[] EXAMPLES = {
    "  backporch inspect capture.u8 --picture capture.png",
    "  backporch run models/secam/chain.porch --out picture=card.png",
    "  backporch conform models/pal/encoder.porch --signal composite=mine.s16",
    "  backporch check models/ntsc",
    "%n'backporch COMMAND --help' lists a command's options. In a checkout,",
    "'backporch workbench' opens the editor. The manual starts at README.md."
  };

  private Backporch() {}

  /** Returns the exit status. */
  public static int run(Console console, String... arguments) {
    List<Object> all =
        List.of(
            new InspectCommand(console),
            new CheckCommand(console),
            new RunCommand(console),
            new ConformCommand(console),
            new GenerateCommand(console),
            new TestCommand(console),
            new VectorsCommand(console),
            new ProveCommand(console),
            new SweepCommand(console),
            new ReportCommand(console),
            new DiagramCommand(console),
            new FormatCommand(console),
            new ExportCommand(console),
            new ExplainCommand(console),
            new ReferenceCommand(console),
            new LspCommand(console));
    // Reading every command's options takes a tenth of a second, so a command that is named goes
    // alone.
    List<Object> named =
        all.stream()
            .filter(
                command ->
                    arguments.length > 0
                        && command
                            .getClass()
                            .getAnnotation(Command.class)
                            .name()
                            .equals(arguments[0]))
            .toList();
    CommandLine commands = new CommandLine(new Backporch());
    (named.isEmpty() ? all : named).forEach(commands::addSubcommand);
    if (named.isEmpty()) {
      commands.addSubcommand(new CompletionCommand());
      commands.getCommandSpec().usageMessage().footerHeading("%nExamples:%n").footer(EXAMPLES);
    }
    commands
        .setOut(new PrintWriter(console.out(), true))
        .setErr(new PrintWriter(console.err(), true))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((misuse, given) -> misused(console, misuse))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(console, failure));
    try {
      int status = commands.execute(arguments);
      return status != REFUSED && console.lostOutput() ? REFUSED : status;
    } catch (OutOfMemoryError exhausted) {
      console.note("out of memory; allow more with BACKPORCH_JAVA_OPTS=-Xmx4g");
      return REFUSED;
    }
  }

  static int status(boolean passed) {
    return passed ? CLEAN : FAILED;
  }

  private static int misused(Console console, ParameterException misuse) {
    console.note(misuse.getMessage());
    UnmatchedArgumentException.printSuggestions(misuse, console.err());
    console
        .err()
        .println("Try '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return REFUSED;
  }

  private static int failed(Console console, Exception failure) {
    if (failure instanceof ModelRejected) {
      // Its findings have been shown.
      return FAILED;
    } else if (failure instanceof JobException refused) {
      console.note(refused.withOptions());
      return REFUSED;
    }
    console.note(
        "internal error: " + failure + " (BACKPORCH_JAVA_OPTS=-Dbackporch.trace=true shows where)");
    if (Boolean.getBoolean("backporch.trace")) {
      failure.printStackTrace(console.err());
    }
    return INTERNAL_ERROR;
  }
}
