package org.backporch.operations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Trial;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.generator.monitor.Breaches;
import org.backporch.generator.monitor.Watch;
import org.backporch.generator.monitor.Watched;
import org.backporch.language.extension.ComposedValidator;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;
import org.backporch.runtime.job.Job;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.Reading;
import org.eclipse.emf.ecore.resource.Resource;

/** Carries out {@link Operations#run}. */
record Running(RunRequest request, Context context) {
  RunResult run() {
    if (request.feed().scenario().isPresent() || request.monitor()) {
      // Expectations and monitors need the circuit itself, so the cache of sources is no help.
      return tryOut(Chosen.of(request.system(), context).circuit(request.feed().scenario()));
    }
    // Another tool's validator may judge the same text differently from run to run.
    Optional<RunCache> cache =
        context.unsaved().isEmpty() && !ComposedValidator.hasSeveral()
            ? Optional.of(cache())
            : Optional.empty();
    Simulator simulator =
        context
            .compile(
                cache.flatMap(kept -> kept.get(context.guard())).orElseGet(() -> generate(cache)))
            .start();
    OptionalLong samples = Length.of(request.feed().length(), simulator, OptionalLong.empty());
    context.run(
        new Job(request.feed().inputs(), request.outputs(), samples),
        simulator,
        simulator::advance);
    return new RunResult(
        simulator.position(),
        Stream.concat(simulator.outputs().keySet().stream(), simulator.screens().keySet().stream())
            .toList(),
        List.of(),
        List.of());
  }

  private List<String> wanted() {
    return request.outputs().stream().map(Binding::channel).toList();
  }

  private RunCache cache() {
    SystemChoice system = request.system();
    List<Object> key = new ArrayList<>(List.of(system.file().toAbsolutePath(), system.name()));
    key.addAll(system.settings().entrySet());
    wanted().forEach(channel -> key.add(List.of(channel)));
    return new RunCache(context.simulatorCache(), key);
  }

  /** A model with something to say is checked at every run, so that it says it. */
  private SimulatorSource generate(Optional<RunCache> cache) {
    Chosen chosen = Chosen.of(request.system(), context);
    Circuit circuit = chosen.circuit(Optional.empty());
    SimulatorSource source =
        SimulatorSource.of(circuit, wanted().isEmpty() ? circuit.outputs() : wanted());
    if (chosen.told().isEmpty()) {
      cache.ifPresent(
          kept -> kept.put(request.system().file(), chosen.verdict().system().eResource(), source));
    }
    return source;
  }

  private RunResult tryOut(Circuit circuit) {
    Optional<TrialRun> trial = circuit.trial().map(any -> TrialRun.of(circuit));
    Watched watched = request.monitor() ? Watched.of(circuit) : new Watched(circuit, List.of());
    Map<String, Integer> outputs = new LinkedHashMap<>();
    wanted().forEach(channel -> outputs.put(channel, SimulatorSource.nodeOf(circuit, channel)));
    trial.map(TrialRun::probes).ifPresent(outputs::putAll);
    outputs.putAll(watched.probes());
    Simulator simulator = context.compile(SimulatorSource.of(watched.circuit(), outputs)).start();
    List<Monitor> monitors = watched.watches().stream().map(Watch::start).toList();
    Feed feed = request.feed();
    context.run(
        new Job(
            feed.inputsOf(circuit),
            request.outputs(),
            feed.samples(circuit, simulator, OptionalLong.empty())),
        simulator,
        count -> {
          simulator.advance(count);
          monitors.forEach(monitor -> monitor.observe(simulator, count));
        });
    if (request.monitor() && monitors.isEmpty()) {
      context
          .observer()
          .note(circuit.name() + " has no invariant or assumption that a monitor can measure");
    }
    return new RunResult(
        simulator.position(),
        wanted(),
        trial.stream()
            .flatMap(
                tried ->
                    tried.trial().expectations().stream()
                        .map(expected -> judged(tried, expected, simulator)))
            .toList(),
        IntStream.range(0, monitors.size())
            .mapToObj(index -> read(watched.watches().get(index), monitors.get(index)))
            .toList());
  }

  private static RunResult.Expectation judged(
      TrialRun run, Trial.Expected expected, Simulator finished) {
    return new RunResult.Expectation(
        run.outcome(expected, finished), run.observed(expected, finished));
  }

  private static RunResult.Monitored read(Watch watch, Monitor monitor) {
    Reading reading = watch.read(monitor);
    Resource system =
        watch.origin().chain().reduce((inner, outer) -> outer).orElseThrow().element().eResource();
    List<Finding> findings =
        reading.breaches().stream()
            .filter(any -> reading.state() == Reading.State.BROKEN)
            .map(breach -> Breaches.problem(watch, breach).seenFrom(system))
            .toList();
    RunResult.State state =
        switch (reading.state()) {
          case HELD -> RunResult.State.HELD;
          case BROKEN -> RunResult.State.BROKEN;
          case WAIVED -> RunResult.State.WAIVED;
          case NOT_MEASURED -> RunResult.State.NOT_MEASURED;
        };
    return new RunResult.Monitored(
        watch.name(), watch.origin().place(), state, reading.text(), findings);
  }
}
