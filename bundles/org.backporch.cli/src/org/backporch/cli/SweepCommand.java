package org.backporch.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Trial;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Part;
import org.backporch.circuit.elaborate.Placement;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.SystemBlock;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.bench.Bench;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code backporch sweep}. */
@Command(
    name = "sweep",
    description =
        "Check a system, and perhaps run a scenario, at each point of a grid or a Monte Carlo draw."
            + " Writes CSV.")
final class SweepCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  @Mixin private SweepPoints points;

  @Option(
      names = "--scenario",
      paramLabel = "TITLE",
      description = "Run this scenario at each point, and add its expectations.")
  private String scenario;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write; by default, standard output.")
  private Path file;

  SweepCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    return system.verdict(console, true).map(this::sweep).orElse(Backporch.FAILED);
  }

  private int sweep(Verdict nominal) {
    points.prepare(nominal.tolerances(), (name, text) -> valueOf(nominal, name, text));
    // Every shard takes its columns from the nominal system, so that their files can be joined.
    Set<String> columns = new LinkedHashSet<>(List.of("point"));
    columns.addAll(points.names());
    Optional.ofNullable(scenario)
        .ifPresent(title -> system.named(nominal.trials(), title, "scenario"));
    columns.addAll(results(nominal).keySet());
    List<Part> parts =
        Elaboration.of(nominal.system(), system.model().settings(), Optional.empty()).parts();
    ThreadLocal<ModelOptions> readers = ThreadLocal.withInitial(system.model()::copy);
    List<String> rows =
        points.numbers().parallelStream()
            .map(number -> row(number, readers.get(), parts))
            .map(
                cells ->
                    columns.stream()
                        .map(column -> cells.getOrDefault(column, ""))
                        .collect(Collectors.joining(",")))
            .toList();
    String table =
        Stream.concat(
                Stream.of(
                    columns.stream().map(SweepCommand::quoted).collect(Collectors.joining(","))),
                rows.stream())
            .collect(Collectors.joining("\n", "", "\n"));
    if (file == null) {
      console.out().print(table);
    } else {
      TextFiles.write(file, table);
    }
    return Backporch.CLEAN;
  }

  /** Read as a setting of the parameter, which leaves its units to the language. */
  private Quantity valueOf(Verdict nominal, String name, String text) {
    new Settings(Map.of(name, text))
        .requireAmong(nominal.parameters(), nominal.circuit().orElseThrow().name());
    SystemBlock block =
        system.model().check(system.file()).systems().keySet().stream()
            .filter(each -> each.getName().equals(nominal.circuit().orElseThrow().name()))
            .findFirst()
            .orElseThrow();
    return Optional.ofNullable(
            Elaboration.of(block, new Settings(Map.of(name, text)), Optional.empty())
                .constants()
                .get(name))
        .orElseThrow(
            () -> new JobException("--vary " + name + ": '" + text + "' is not a quantity"));
  }

  private Map<String, String> row(long number, ModelOptions reader, List<Part> parts) {
    Map<String, Quantity> point = points.point(number);
    boolean placed = points.followTolerances();
    Settings settings =
        placed ? reader.settings().placing(placement(parts, point)) : reader.settings().with(point);
    Verdict verdict = system.chosen(CheckedModel.of(reader.load(system.file()), settings));
    Map<String, String> cells = results(verdict);
    cells.put("point", String.valueOf(number + 1));
    point.forEach(
        (name, value) ->
            cells.put(
                name,
                String.valueOf(
                    (placed ? verdict.constants().getOrDefault(name, value) : value).toDouble())));
    return cells;
  }

  /** By position, since one part's range may move with another part. */
  private static Placement placement(List<Part> parts, Map<String, Quantity> point) {
    return Placement.at(
        parts.stream()
            .collect(
                Collectors.toMap(
                    Part::id, part -> part.range().positionOf(point.get(part.name())))));
  }

  /** Numbers are in volts, seconds, hertz and turns. */
  private Map<String, String> results(Verdict verdict) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put(
        "errors",
        quoted(
            verdict.findings().stream()
                .filter(Finding::isError)
                .map(Finding::code)
                .distinct()
                .collect(Collectors.joining(" "))));
    Map<String, Integer> seen = new HashMap<>();
    verdict
        .standings()
        .forEach(
            standing ->
                standing
                    .margins()
                    .forEach(
                        margin -> {
                          int count = seen.merge(margin.what(), 1, Integer::sum);
                          cells.put(
                              "margin of " + margin.what() + (count == 1 ? "" : " #" + count),
                              String.valueOf(margin.spare().toDouble()));
                        }));
    Optional.ofNullable(scenario)
        .map(verdict.trials()::get)
        .map(TrialRun::of)
        .ifPresent(
            run -> {
              Simulator finished =
                  Bench.run(
                      Simulators.compileOnce(SimulatorSource.of(run.circuit(), run.probes()))
                          .start(),
                      run.samples());
              for (Trial.Expected expected : run.trial().expectations()) {
                cells.put("holds " + expected.text(), run.held(expected, finished) ? "1" : "0");
                expected
                    .observed()
                    .ifPresent(
                        id ->
                            cells.put(
                                "value in " + expected.text(),
                                String.valueOf(finished.lastSample(TrialRun.probe(id)))));
              }
            });
    return cells;
  }

  /**
   * No cell of text begins with a model's own text, so a spreadsheet cannot take one for a formula.
   */
  private static String quoted(String text) {
    return text.matches("[\\w. -]*")
        ? text
        : '"' + TextFindings.printable(text).replace("\"", "\"\"") + '"';
  }
}
