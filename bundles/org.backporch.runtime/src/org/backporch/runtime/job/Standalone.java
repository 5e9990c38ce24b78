package org.backporch.runtime.job;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.backporch.runtime.Simulator;

/** The command line of a generated simulator. */
public final class Standalone {
  private static final String USAGE =
      "options: [--in NAME=FILE]... --out NAME=FILE... [--rate NAME=RATE]... [--fields N |"
          + " --samples N]";

  private Standalone() {}

  /** Returns the exit status: 0, or 2 for bad usage or unreadable input. */
  public static int run(Simulator simulator, String[] arguments, Console console) {
    if (List.of(arguments).contains("--help")) {
      console.out().println(USAGE);
      return 0;
    }
    try {
      parse(arguments, simulator.timing()).run(simulator, console);
      return 0;
    } catch (JobException refused) {
      console.note(refused.withOptions());
      return 2;
    }
  }

  private static Job parse(String[] arguments, Simulator.Timing timing) {
    List<Binding> inputs = new ArrayList<>();
    List<Binding> outputs = new ArrayList<>();
    List<String> rates = new ArrayList<>();
    OptionalLong samples = OptionalLong.empty();
    for (int at = 0; at < arguments.length; at += 2) {
      String value = at + 1 < arguments.length ? arguments[at + 1] : "";
      switch (arguments[at]) {
        case "--in" -> inputs.add(Binding.parse(value));
        case "--out" -> outputs.add(Binding.parse(value));
        case "--rate" -> rates.add(value);
        case "--fields" -> samples = OptionalLong.of(Job.samplesIn(count(value), timing));
        case "--samples" -> samples = OptionalLong.of(count(value));
        default -> throw new JobException("unknown option '" + arguments[at] + "'; " + USAGE);
      }
    }
    if (outputs.isEmpty()) {
      throw new JobException("nothing to write; " + USAGE);
    }
    return new Job(inputs, outputs, samples).withRates(rates);
  }

  private static long count(String text) {
    if (!text.matches("[1-9]\\d{0,14}")) {
      throw new JobException("'" + text + "' is not a whole number above zero");
    }
    return Long.parseLong(text);
  }
}
