package org.backporch.runtime.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.FileOption;

/** The command line of a generated simulator. */
public final class Standalone {
  private static final String USAGE =
      "options: [--in NAME=FILE]... --out NAME=FILE... [--rate NAME=RATE]... [--fields N |"
          + " --samples N]; for a file, also "
          + Stream.of(FileOption.values())
              .skip(1)
              .map(FileOption::flag)
              .collect(Collectors.joining(", "))
          + ", each with NAME=VALUE";

  private Standalone() {}

  /** Returns the exit status: 0, or 2 for bad usage or unreadable input. */
  public static int run(Simulator simulator, String[] arguments, Console console) {
    if (List.of(arguments).contains("--help")) {
      console.out().println(USAGE);
      return console.lostOutput() ? 2 : 0;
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
    Map<FileOption, List<String>> options = new EnumMap<>(FileOption.class);
    OptionalLong samples = OptionalLong.empty();
    for (int at = 0; at < arguments.length; at += 2) {
      String value = at + 1 < arguments.length ? arguments[at + 1] : "";
      switch (arguments[at]) {
        case "--in" -> inputs.add(Binding.parse(value));
        case "--out" -> outputs.add(Binding.parse(value));
        case "--fields" -> samples = OptionalLong.of(Job.samplesIn(count(value), timing));
        case "--samples" -> samples = OptionalLong.of(count(value));
        default ->
            options.computeIfAbsent(optionOf(arguments[at]), any -> new ArrayList<>()).add(value);
      }
    }
    if (outputs.isEmpty()) {
      throw new JobException("nothing to write; " + USAGE);
    }
    return new Job(inputs, outputs, samples).with(options);
  }

  private static FileOption optionOf(String flag) {
    return Stream.of(FileOption.values())
        .filter(option -> option.flag().equals(flag))
        .findFirst()
        .orElseThrow(() -> new JobException("unknown option '" + flag + "'; " + USAGE));
  }

  private static long count(String text) {
    if (!text.matches("[1-9]\\d{0,14}")) {
      throw new JobException("'" + text + "' is not a whole number above zero");
    }
    return Long.parseLong(text);
  }
}
