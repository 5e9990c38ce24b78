package org.backporch.generator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Origin;
import org.backporch.circuit.TestPlan;
import org.backporch.circuit.Trial;
import org.backporch.generator.emit.SuiteWriter;
import org.backporch.generator.monitor.Watch;
import org.backporch.generator.monitor.Watched;
import org.backporch.language.finding.Place;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.bench.Bench;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.Reading;
import org.eclipse.emf.common.util.URI;

/**
 * One simulation of a suite: a trial, and the monitors that watch it.
 *
 * @param watches by the names of their tests
 */
record Stage(TrialRun run, Map<String, Watch> watches) {
  static final String MONITORS = "the monitors";

  private static final long FIRST_LOOK = 8L * Simulator.BLOCK;

  /** The plan's trials, and a run for the monitors where none of those is long enough. */
  static List<Stage> of(TestPlan plan) {
    List<Stage> stages = new ArrayList<>();
    Watched own = Watched.of(plan.system());
    for (Circuit tried : plan.trials()) {
      stages.add(of(watched(TrialRun.of(tried), own)));
    }
    if (TestPlan.drivesItself(plan.system())) {
      boolean covered =
          stages.stream()
              .map(Stage::run)
              .anyMatch(run -> !run.trial().faulted() && run.samples() >= own.samples());
      if (!own.watches().isEmpty() && !covered) {
        Quantity duration = Quantity.of(own.samples()).over(own.circuit().graph().sampleRate());
        Trial trial = new Trial(MONITORS, duration, List.of(), Map.of(), false);
        stages.add(of(new Watched(own.circuit().tried(trial), own.watches())));
      }
    }
    return stages;
  }

  private static Watched watched(TrialRun run, Watched own) {
    // An injected fault may rightly break a rule.
    if (run.trial().faulted()) {
      return new Watched(run.circuit(), List.of());
    }
    Watched all = Watched.of(run.circuit());
    if (run.feedsTheSystem()) {
      return all;
    }
    // This run is only the start of the one that the system's slower monitors get in any case.
    Set<Origin> slower =
        own.watches().stream()
            .filter(watch -> watch.samples() > run.samples())
            .map(Watch::origin)
            .collect(Collectors.toSet());
    return new Watched(
        all.circuit(),
        all.watches().stream().filter(watch -> !slower.contains(watch.origin())).toList());
  }

  private static Stage of(Watched watched) {
    return new Stage(TrialRun.of(watched.circuit()), named(watched.watches()));
  }

  /** Several watches may come from one line of the model, so a repeated name gets a number. */
  static Map<String, Watch> named(List<Watch> watches) {
    Map<String, Watch> named = new LinkedHashMap<>();
    for (Watch watch : watches) {
      Place place = watch.origin().place();
      String name =
          "%s:%d: monitor of %s"
              .formatted(URI.decode(place.source().lastSegment()), place.line(), watch.name());
      String free = name;
      for (int copy = 2; named.containsKey(free); copy++) {
        free = name + " (" + copy + ")";
      }
      named.put(free, watch);
    }
    return named;
  }

  /** The same tests, on a changed circuit that keeps every node's id. */
  Stage on(Circuit changed) {
    return new Stage(TrialRun.of(changed), watches);
  }

  boolean needsSimulator() {
    return run.expectsAnything() || !watches.isEmpty();
  }

  SimulatorSource source(String suffix) {
    Map<String, Integer> outputs = run.outputs();
    watches.values().forEach(watch -> outputs.putAll(watch.probes()));
    return SimulatorSource.variant(run.circuit(), outputs, suffix);
  }

  SuiteWriter.Simulation simulation(SimulatorSource source) {
    List<SuiteWriter.Watching> monitors = new ArrayList<>();
    watches.forEach(
        (name, watch) ->
            monitors.add(new SuiteWriter.Watching(name, watch.startInJava(), watch::readInJava)));
    return new SuiteWriter.Simulation(
        source.mainClass(), run.trial(), run.samples(), run.isComparable(), monitors);
  }

  /** The tests that are known to be skipped before anything runs. */
  List<Suite.Outcome> skipped() {
    String title = run.trial().title();
    if (run.trial().expectations().isEmpty() && watches.isEmpty()) {
      return List.of(
          Suite.Outcome.skipped(title, "the scenario", "it has no expectation", Optional.empty()));
    }
    return run.trial().expectations().stream()
        .filter(expected -> expected.guard().switchedOff())
        .map(run::switchedOff)
        .toList();
  }

  /** Whether any test fails. It stops as soon as that is certain. */
  boolean fails(Simulator simulator) {
    List<Monitor> monitors = watches.values().stream().map(Watch::start).toList();
    for (long until = FIRST_LOOK; until < run.samples(); until *= 2) {
      Bench.run(simulator, until, monitors);
      if (run.trial().expectations().stream().anyMatch(each -> run.hasFailed(each, simulator))) {
        return true;
      }
    }
    return judge(simulator, monitors, Optional.empty()).stream()
        .anyMatch(outcome -> outcome.failure().isPresent());
  }

  /** Runs the other tests. Given the system's own simulator, it compares their outputs too. */
  List<Suite.Outcome> judge(Simulator simulator, Optional<Simulator> shipped) {
    return judge(simulator, watches.values().stream().map(Watch::start).toList(), shipped);
  }

  private List<Suite.Outcome> judge(
      Simulator simulator, List<Monitor> monitors, Optional<Simulator> shipped) {
    String title = run.trial().title();
    Optional<Suite.Outcome> comparison =
        shipped.map(
            other ->
                new Suite.Outcome(
                    title,
                    Suite.SAME_OUTPUTS,
                    Bench.difference(simulator, other, run.samples(), monitors)));
    Bench.run(simulator, run.samples(), monitors);
    List<Suite.Outcome> outcomes = new ArrayList<>();
    for (Trial.Expected expected : run.trial().expectations()) {
      if (!expected.guard().switchedOff()) {
        outcomes.add(run.outcome(expected, simulator));
      }
    }
    int index = 0;
    for (Map.Entry<String, Watch> watch : watches.entrySet()) {
      Reading reading = watch.getValue().read(monitors.get(index++));
      outcomes.add(
          new Suite.Outcome(
              title,
              watch.getKey(),
              reading.failure(),
              Optional.of(watch.getValue().origin().place()),
              Bench.whySkipped(reading)));
    }
    comparison.ifPresent(outcomes::add);
    return outcomes;
  }
}
