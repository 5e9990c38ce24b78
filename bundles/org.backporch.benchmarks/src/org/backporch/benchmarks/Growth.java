package org.backporch.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Verdict;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;

/**
 * How time and memory grow with the length of a run and the size of a model. It is run from the
 * root of the checkout.
 */
public final class Growth {
  private static final String SMALL_HEAP = "-Xmx256m";
  private static final String CHAIN = "models/secam/chain.porch";
  private static final Path CACHE = Path.of(".build", "growth", "cache").toAbsolutePath();
  private static final int REPEATS = 7;

  private record Cost(double seconds, double mebibytes) {}

  private Growth() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path scratch = Files.createDirectories(Path.of(".build", "growth"));
    System.out.printf(
        Locale.ROOT,
        "start: --version %.2f s, check %.2f s on the smallest example and %.2f s on the largest,"
            + " cached run %.2f s and %.2f s%n",
        median("--version"),
        median("check", "models/peaking/four-tap.porch"),
        median("check", CHAIN),
        median("run", "models/peaking/four-tap.porch", "--in", "video=@noise", "--samples", "1"),
        median("run", CHAIN, "--samples", "1"));
    inspection(scratch);
    compare("200 and 2000 fields", fields(200), fields(2000));
    for (String command : List.of("check", "generate")) {
      compare(
          command + ", 1 and 10 copies of the largest example",
          copies(command, 1, scratch),
          copies(command, 10, scratch));
    }
    everyExample();
  }

  /** Four fields at four times the subcarrier, with the picture. */
  private static void inspection(Path scratch) throws IOException, InterruptedException {
    for (String system : List.of("pal", "ntsc")) {
      String signal = scratch.resolve(system + ".s16").toString();
      cost(
          List.of(
              "run",
              "@" + system + "/encoder",
              "--in",
              "scene=@bars",
              "--fields",
              "4",
              "--out",
              "composite=" + signal,
              "--rate",
              "composite=" + (system.equals("pal") ? "17.734475MHz" : "315/22MHz")));
      List<String> line =
          List.of("inspect", signal, "--picture", scratch.resolve("picture.png").toString());
      double[] fresh = new double[REPEATS];
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        forgetSimulators();
        fresh[repeat] = cost(line).seconds;
      }
      Arrays.sort(fresh);
      System.out.printf(
          Locale.ROOT,
          "inspect, %s: %.1f s the first time, and then %.1f s%n",
          system,
          fresh[REPEATS / 2],
          median(line.toArray(String[]::new)));
    }
  }

  private static void forgetSimulators() throws IOException {
    try (Stream<Path> files = Files.list(CACHE.resolve("simulators"))) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
  }

  private static void compare(String what, Cost small, Cost large) {
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f s and %.1f s (%.1f times), %.0f MiB and %.0f MiB%n",
        what,
        small.seconds,
        large.seconds,
        large.seconds / small.seconds,
        small.mebibytes,
        large.mebibytes);
  }

  private static Cost fields(int count) throws IOException, InterruptedException {
    return cost(List.of("run", CHAIN, "--fields", "" + count, "--out", "picture=y4m:/dev/null"));
  }

  /** Each copy has a scene of its own, so that none is shared. */
  private static Cost copies(String command, int count, Path scratch)
      throws IOException, InterruptedException {
    Path model =
        Files.writeString(
            scratch.resolve("copies.porch"),
            "import \"../../"
                + CHAIN
                + "\"\nsystem Copies on Raster625 {\n"
                + IntStream.range(0, count)
                    .mapToObj(
                        copy ->
                            "input s%d : picture  output p%1$d : picture = SecamChain(s%1$d).picture\n"
                                .formatted(copy))
                    .collect(Collectors.joining())
                + "}\n");
    return cost(
        command.equals("check")
            ? List.of(command, model.toString())
            : List.of(command, model.toString(), "--dir", scratch.resolve("project").toString()));
  }

  private static void everyExample() throws IOException, InterruptedException {
    List<Path> models;
    try (Stream<Path> files = Files.walk(Path.of("models"))) {
      models =
          files
              .filter(
                  file -> file.toString().endsWith(".porch") && !file.startsWith("models/faults"))
              .sorted()
              .toList();
    }
    int systems = 0;
    for (Path model : models) {
      for (Verdict verdict :
          CheckedModel.of(Sources.load(Sources.newResourceSet(), model), Settings.NONE)
              .systems()
              .values()) {
        Circuit circuit = verdict.circuit().orElseThrow();
        List<String> line =
            new ArrayList<>(
                List.of(
                    "run", model.toString(), "--system", circuit.name(), "--samples", "4000000"));
        circuit
            .inputs()
            .forEach(
                (name, input) ->
                    line.addAll(
                        input.type().is(ChannelType.Kind.PICTURE)
                            ? List.of()
                            : List.of("--in", name + "=@noise")));
        cost(line);
        systems++;
      }
    }
    System.out.println("all " + systems + " example systems run under " + SMALL_HEAP);
  }

  private static double median(String... arguments) throws IOException, InterruptedException {
    double[] seconds = new double[REPEATS];
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      seconds[repeat] = cost(List.of(arguments)).seconds;
    }
    Arrays.sort(seconds);
    return seconds[REPEATS / 2];
  }

  private static Cost cost(List<String> arguments) throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of("/usr/bin/time", "-f", "%e %M", "./backporch"),
                        arguments.stream())
                    .toList())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("BACKPORCH_JAVA_OPTS", SMALL_HEAP);
    command.environment().put("BACKPORCH_CACHE", CACHE.toString());
    Process process = command.start();
    String errors =
        new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException(arguments + " failed: " + errors);
    }
    String[] figures = errors.substring(errors.lastIndexOf('\n') + 1).split(" ");
    return new Cost(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]) / 1024);
  }
}
