package org.backporch.operations;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.backporch.checks.Margin;
import org.backporch.checks.Standing;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Trial;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Part;
import org.backporch.circuit.elaborate.Placement;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.bench.Bench;

/** Carries out {@link Operations#sweep}. */
record Sweeping(SweepRequest request, Context context) {
  SweepResult run() {
    Chosen chosen = Chosen.of(request.system().forced(), context);
    Verdict nominal = chosen.verdict();
    SweepPoints points = SweepPoints.of(request, nominal);
    List<Long> numbers = points.numbers();
    request.scenario().ifPresent(title -> chosen.named(nominal.trials(), title, "scenario"));
    List<String> figures = List.copyOf(figuresOf(nominal).keySet());
    List<Part> parts = Elaboration.of(nominal.system(), settings(), Optional.empty()).parts();
    // EMF resources must not be shared between threads.
    ThreadLocal<ModelFiles> readers = ThreadLocal.withInitial(context::files);
    AtomicLong done = new AtomicLong();
    List<SweepResult.Row> rows =
        numbers.parallelStream()
            .map(
                number -> {
                  SweepResult.Row row = row(number, points.point(number), readers.get(), parts);
                  context.worked("sweeping", done.incrementAndGet() / (double) numbers.size());
                  return row;
                })
            .toList();
    return new SweepResult(
        points.axes().stream().map(SweepPoints.Axis::name).toList(),
        figures,
        rows,
        context.guard());
  }

  private Settings settings() {
    return new Settings(request.system().settings());
  }

  private SweepResult.Row row(
      long number, Map<String, Quantity> point, ModelFiles files, List<Part> parts) {
    boolean placed = request.ranges().isEmpty();
    Settings settings =
        placed ? settings().placing(placement(parts, point)) : settings().with(point);
    Verdict verdict =
        Chosen.verdictIn(
            files.check(files.load(request.system().file()), settings, context.observer()),
            request.system());
    Map<String, Quantity> values = new LinkedHashMap<>(point);
    if (placed) {
      values.replaceAll(verdict.constants()::getOrDefault);
    }
    List<String> errors =
        verdict.findings().stream().filter(Finding::isError).map(Finding::code).distinct().toList();
    return new SweepResult.Row(number + 1, values, errors, figuresOf(verdict));
  }

  /** By position, since one part's range may move with another part. */
  private static Placement placement(List<Part> parts, Map<String, Quantity> point) {
    return Placement.at(
        parts.stream()
            .collect(
                Collectors.toMap(
                    Part::id, part -> part.range().positionOf(point.get(part.name())))));
  }

  private Map<String, Number> figuresOf(Verdict verdict) {
    Map<String, Number> figures = new LinkedHashMap<>();
    Map<String, Integer> seen = new HashMap<>();
    for (Standing standing : verdict.standings()) {
      for (Margin margin : standing.margins()) {
        int count = seen.merge(margin.what(), 1, Integer::sum);
        figures.put(
            "margin of " + margin.what() + (count == 1 ? "" : " #" + count),
            margin.spare().toDouble());
      }
    }
    request
        .scenario()
        .map(verdict.trials()::get)
        .map(TrialRun::of)
        .ifPresent(run -> simulate(run, figures));
    return figures;
  }

  /** The simulator will not be wanted again, and would only crowd the cache. */
  private static void simulate(TrialRun run, Map<String, Number> figures) {
    SimulatorSource source = SimulatorSource.of(run.circuit(), run.probes()).forShortRun();
    Simulator finished = Bench.run(CompiledSimulator.of(source).start(), run.samples());
    for (Trial.Expected expected : run.trial().expectations()) {
      figures.put("holds " + expected.text(), run.held(expected, finished) ? 1 : 0);
      expected
          .observed()
          .ifPresent(
              id ->
                  figures.put(
                      "value in " + expected.text(), finished.lastSample(TrialRun.probe(id))));
    }
  }
}
