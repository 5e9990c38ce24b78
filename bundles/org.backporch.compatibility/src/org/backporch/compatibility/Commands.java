package org.backporch.compatibility;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.backporch.cli.Backporch;
import org.backporch.runtime.job.Console;

/** What a script may rely on: commands, flags, and the status, JSON and files of sample runs. */
final class Commands {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");
  private static final Pattern FLAG = Pattern.compile("(?m)^(?:  (-\\w), | {6})(--[\\w-]+)(=?)");
  private static final Pattern OPTIONAL = Pattern.compile("\\[[^\\[\\]]*]");

  private final SortedSet<String> facts = new TreeSet<>();
  private final Path stored;
  private final Path scratch;

  private Commands(Path stored, Path scratch) {
    this.stored = stored;
    this.scratch = scratch;
  }

  /** In a sample run, {@code <NAME} is a stored file, and {@code >NAME} one to write. */
  static SortedSet<String> facts(List<String> runs, Path stored, Path scratch) throws IOException {
    Commands commands = new Commands(stored, scratch);
    COMMAND
        .matcher(commands.run("--help").out())
        .results()
        .forEach(command -> commands.flags(command.group(1)));
    for (String run : runs) {
      commands.sample(run);
    }
    return commands.facts;
  }

  private record Outcome(int status, String out) {}

  private Outcome run(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(new ByteArrayOutputStream(), true, StandardCharsets.UTF_8),
            false);
    int status = Backporch.run(console, arguments);
    return new Outcome(status, out.toString(StandardCharsets.UTF_8));
  }

  private void flags(String command) {
    String name = "backporch " + command;
    String help = run(command, "--help").out();
    facts.add(name);
    for (MatchResult flag : FLAG.matcher(help).results().toList()) {
      facts.add(name + " " + flag.group(2) + flag.group(3));
      if (flag.group(1) != null) {
        facts.add(name + " " + flag.group(1) + flag.group(3));
      }
    }
    String usage = help.split("\\R(?=\\S)")[0];
    while (OPTIONAL.matcher(usage).find()) {
      usage = OPTIONAL.matcher(usage).replaceAll("");
    }
    Pattern.compile("--[\\w-]+")
        .matcher(usage)
        .results()
        .forEach(flag -> facts.add(name + Promises.NEEDS + flag.group()));
  }

  private void sample(String run) throws IOException {
    String[] words = run.split(" ");
    Outcome outcome = run(Arrays.stream(words).map(this::resolve).toArray(String[]::new));
    facts.add(run + ": status " + outcome.status());
    if (outcome.out().startsWith("{")) {
      fields(run + ": $", JsonParser.parseString(outcome.out()));
    }
    for (String word : words) {
      if (word.startsWith(">")) {
        written(run, Path.of(resolve(word)));
      }
    }
  }

  private String resolve(String word) {
    return word.replace("<", stored + "/").replace(">", scratch + "/");
  }

  /** Of a folder, only the top level: what a generated project holds below that may change. */
  private void written(String run, Path target) throws IOException {
    for (Path file : Files.exists(target) ? JavaApi.filesBelow(target, "") : List.<Path>of()) {
      if (file.equals(target) || file.getParent().equals(target)) {
        String name = run + ": writes " + scratch.relativize(file);
        facts.add(name);
        if (name.endsWith(".json")) {
          fields(name + " $", JsonParser.parseString(Files.readString(file)));
        }
      }
    }
  }

  private void fields(String path, JsonElement value) {
    if (value.isJsonObject()) {
      value.getAsJsonObject().asMap().forEach((key, inner) -> fields(path + "." + key, inner));
    } else if (value.isJsonArray()) {
      value.getAsJsonArray().forEach(inner -> fields(path + "[]", inner));
    } else if (value instanceof JsonPrimitive plain) {
      facts.add(path + (plain.isString() ? " text" : plain.isNumber() ? " number" : " boolean"));
    }
  }
}
