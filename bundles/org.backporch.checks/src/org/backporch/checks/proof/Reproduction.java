package org.backporch.checks.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.backporch.checks.analysis.LineStepper;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Step;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Quantity;

/** Runs the way that a search suspects, to see whether the logic really is out of step. */
final class Reproduction {
  private final Graph graph;
  private final Scanning scanning;
  private final Node held;
  private final Node inStep;
  private final List<Node> registers;
  private final long deadline;
  private final Quantity samplesPerLine;

  /** The deadline is in samples. */
  Reproduction(Graph graph, RecoverySearch.Goal goal, long deadline) {
    this.graph = graph;
    scanning = goal.scanning();
    held = goal.held();
    inStep = goal.inStep();
    registers = goal.starts().registers();
    this.deadline = deadline;
    samplesPerLine = scanning.line().times(graph.sampleRate());
  }

  /** Up to a sample, with each setting of the free inputs in turn. */
  Optional<Counterexample> of(RecoveryWatcher.Trail trail, long end) {
    return FreeSignals.examples(graph, scanning, List.of(inStep)).stream()
        .flatMap(example -> new Attempt(trail, example).run(end).stream())
        .findFirst();
  }

  private Quantity inLines(long sample) {
    return Quantity.of(sample).over(samplesPerLine);
  }

  private final class Attempt {
    private final RecoveryWatcher.Trail trail;
    private final FreeSignals.Example example;
    private final List<Counterexample.Line> lines = new ArrayList<>();
    private long lineStart = -1;
    private OptionalLong breach = OptionalLong.empty();

    Attempt(RecoveryWatcher.Trail trail, FreeSignals.Example example) {
      this.trail = trail;
      this.example = example;
    }

    Optional<Counterexample> run(long end) {
      Map<Node, Double> start = new LinkedHashMap<>();
      registers.forEach(register -> start.put(register, trail.start().get(start.size()).max()));
      List<Counterexample.Fault> faults =
          trail.slips().stream()
              .map(
                  each ->
                      new Counterexample.Fault(
                          each.slip(), inLines(each.sample() - 1), inLines(each.sample())))
              .toList();
      Graph scripted = Slips.scripted(example.graph(), held, scanning, start, faults);
      Run.view(
          scripted,
          scanning,
          Stream.concat(Stream.of(inStep), registers.stream()).toList(),
          end,
          this::see);
      Map<Integer, Quantity> pinned = new HashMap<>();
      FreeSignals.behind(graph, List.of(inStep))
          .forEach(
              free ->
                  example
                      .graph()
                      .node(free.id())
                      .fixedValue()
                      .ifPresent(value -> pinned.put(free.id(), value)));
      return breach.stream()
          .mapToObj(
              at ->
                  new Counterexample(
                      start,
                      lines,
                      new Counterexample.Script(
                          faults, inLines(at + 1), example.setting(), pinned)))
          .findFirst();
    }

    private boolean see(Step step) {
      Counterexample.Line line =
          step.lineStart() == lineStart
              ? lines.remove(lines.size() - 1)
              : new Counterexample.Line(LineStepper.Slip.NONE, true, List.of());
      lineStart = step.lineStart();
      Optional<RecoveryWatcher.Slipped> last =
          trail.slips().stream()
              .filter(each -> each.sample() < step.end())
              .reduce((earlier, later) -> later);
      lines.add(
          new Counterexample.Line(
              last.filter(each -> each.sample() >= lineStart)
                  .map(RecoveryWatcher.Slipped::slip)
                  .orElse(line.slip()),
              line.inStep() && !step.mayBeOff(inStep),
              registers.stream().map(register -> step.value(register).centre()).toList()));
      long due = deadline + last.map(RecoveryWatcher.Slipped::sample).orElse(0L);
      if (step.mayBeOff(inStep) && step.end() > due) {
        breach = OptionalLong.of((Math.max(due, step.start()) + step.end() - 1) / 2);
      }
      return breach.isEmpty();
    }
  }
}
