package org.backporch.generator.emit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.generator.plan.Dataflow;
import org.backporch.generator.plan.Step;

/** Writes a schedule as methods, and notes how each unit's value must be stored. */
final class StepWriter {
  private final Dataflow flow;
  private final Names names;
  private final FusedLoops loops;
  private final KernelCalls kernels;
  private final String system;
  private final JavaText methods = new JavaText(1);
  private final JavaText tables = new JavaText(1);
  private final Set<Integer> unbuffered = new HashSet<>();
  private final Set<Integer> fusedUnits = new HashSet<>();
  private final Set<Integer> perSample = new HashSet<>();

  StepWriter(Dataflow flow, Names names, FusedLoops loops, String system) {
    this.flow = flow;
    this.names = names;
    this.loops = loops;
    this.system = system;
    kernels = new KernelCalls(flow, names);
  }

  JavaText methods() {
    return methods;
  }

  /** The fields that tabled steps need. */
  JavaText tables() {
    return tables;
  }

  /** Whether the unit lives only in a local variable. */
  boolean isUnbuffered(int unit) {
    return unbuffered.contains(unit);
  }

  boolean runsPerSample(int unit) {
    return perSample.contains(unit);
  }

  /** The statements that run these steps from {@code from} to {@code to}. */
  List<String> calls(List<Step> steps) {
    steps.forEach(this::noteFused);
    return steps.stream().map(this::call).filter(call -> !call.isEmpty()).toList();
  }

  private void noteFused(Step step) {
    if (step instanceof Step.Fused fused) {
      fusedUnits.addAll(fused.units());
    } else if (step instanceof Step.BetweenTicks between) {
      between.body().forEach(this::noteFused);
    } else if (step instanceof Step.Tabled tabled) {
      tabled.body().forEach(this::noteFused);
    } else if (step instanceof Step.WithinDelay within) {
      within.body().forEach(this::noteFused);
    }
  }

  private String call(Step step) {
    if (step instanceof Step.Kernel kernel) {
      if (flow.isHeldValue(kernel.unit()) && !flow.escapes(kernel.unit(), fusedUnits)) {
        unbuffered.add(kernel.unit());
        return "";
      }
      return kernels.of(kernel.unit());
    } else if (step instanceof Step.Fused fused) {
      return fused(fused);
    } else if (step instanceof Step.Tabled tabled) {
      return tabled(tabled);
    } else if (step instanceof Step.PerTick ticks) {
      return tickLoop(ticks) + "(from, to);";
    } else if (step instanceof Step.PerSample samples) {
      perSample.addAll(samples.units());
      keepLocal(samples.units());
      return loop("step", samples.units(), "for (int i = from; i < to; i++)") + "(from, to);";
    }
    return step instanceof Step.BetweenTicks between
        ? betweenTicks(between)
        : withinDelay((Step.WithinDelay) step);
  }

  private String tickLoop(Step.PerTick step) {
    return loop(
        "tick", step.units(), "for (int i = from; (i = " + nextWake(step, "i") + ") < to; i++)");
  }

  private void keepLocal(List<Integer> units) {
    units.stream()
        .filter(
            unit ->
                !flow.escapes(unit, units) && !(flow.node(unit).element() instanceof Element.Scan))
        .forEach(unbuffered::add);
  }

  private String fused(Step.Fused step) {
    keepLocal(step.units());
    String method = names.method("compute", namesake(step.units()));
    String call = loops.write(step, method);
    List<Integer> held = flow.heldSourcesOf(step.units());
    methods
        .line("")
        .open(
            "private void "
                + method
                + (held.isEmpty() ? "(int from, int to)" : "(int from, int end)"));
    if (!held.isEmpty()) {
      methods
          .open("for (int to; from < end; from = to)")
          .line(
              "to = Math.min(end, "
                  + earliest(
                      held.stream().map(unit -> flow.node(unit).input(0)).toList(), "from + 1")
                  + ");");
    }
    methods
        .line("if (Kernels.VECTORS) " + system + SimulatorWriter.VECTOR_LOOPS + "." + call)
        .line("else " + system + SimulatorWriter.SCALAR_LOOPS + "." + call)
        .close();
    if (!held.isEmpty()) {
      methods.close();
    }
    return method + "(from, to);";
  }

  /** The last unit that the model names, or else the last. */
  private int namesake(List<Integer> units) {
    return units.stream()
        .filter(unit -> !flow.node(unit).name().isEmpty())
        .reduce((earlier, later) -> later)
        .orElse(units.get(units.size() - 1));
  }

  private String loop(String verb, List<Integer> units, String header) {
    String method = names.method(verb, namesake(units));
    methods.line("").open("private void " + method + "(int from, int to)").open(header);
    new SampleStatements(flow, names, units, methods).write();
    methods.close().close();
    return method;
  }

  private String nextWake(Step.PerTick step, String from) {
    return earliest(flow.wakers(step.units()), from);
  }

  private String earliest(List<Integer> channels, String from) {
    return channels.stream()
        .map(waker -> names.of(waker) + ".next(" + from + ")")
        .reduce((first, second) -> "Math.min(" + first + ", " + second + ")")
        .orElse("Integer.MAX_VALUE");
  }

  private String tabled(Step.Tabled step) {
    int timer = step.units().get(0);
    List<Integer> steady =
        flow.heldSourcesOf(step.units()).stream().map(unit -> flow.node(unit).input(0)).toList();
    List<Integer> results = flow.resultsOf(step.units());
    String table = names.method("tableOf", results.get(0));
    tables.line(
        "private final PulseTable "
            + table
            + " = new PulseTable("
            + steady.size()
            + results.stream().map(unit -> ", " + names.of(unit)).collect(Collectors.joining())
            + ");");
    String keyed =
        IntStream.range(0, steady.size())
            .mapToObj(index -> ".with(" + index + ", " + names.of(steady.get(index)) + ".at(from))")
            .collect(Collectors.joining());
    List<String> body = new ArrayList<>();
    body.add(
        "to = Math.min(end, "
            + earliest(
                Stream.concat(flow.sources(timer).stream(), steady.stream()).toList(), "from + 1")
            + ");");
    body.add(
        "if ("
            + table
            + keyed
            + ".recall("
            + names.state(timer)
            + ".step(from) * SAMPLE_RATE, from, to)) continue;");
    body.addAll(calls(step.body()));
    body.add(table + ".keep(from, to);");
    return stretches(
        "A waveform that follows each pulse: worked out once, and then recalled.",
        names.method("recall", results.get(0)),
        body);
  }

  private String betweenTicks(Step.BetweenTicks step) {
    List<String> body = new ArrayList<>();
    body.add(tickLoop(step.head()) + "(from, from + 1);");
    body.add("to = Math.min(end, " + nextWake(step.head(), "from + 1") + ");");
    body.addAll(calls(step.body()));
    return stretches(
        "Feedback through clocked logic: runs from one of its pulses to the next.",
        names.method("loopThrough", namesake(step.head().units())),
        body);
  }

  private String withinDelay(Step.WithinDelay step) {
    List<String> body =
        new ArrayList<>(List.of("to = Math.min(end, from + " + step.samples() + ");"));
    List<String> closing = new ArrayList<>();
    for (int delay : step.delays()) {
      if (flow.node(delay).isPulse()) {
        closing.add(call(new Step.PerTick(List.of(delay))));
      } else {
        body.add(names.state(delay) + ".read(" + names.of(delay) + ", from, to);");
        closing.add(
            names.state(delay) + ".write(" + names.of(flow.node(delay).input(0)) + ", from, to);");
      }
    }
    body.addAll(calls(step.body()));
    body.addAll(closing);
    return stretches(
        "Feedback through a delay: runs in stretches no longer than it.",
        names.method("loopThrough", step.delays().get(0)),
        body);
  }

  private String stretches(String comment, String method, List<String> body) {
    methods
        .line("")
        .line("/** " + comment + " */")
        .open("private void " + method + "(int from, int end)")
        .open("for (int to; from < end; from = to)");
    body.forEach(methods::line);
    methods.close().close();
    return method + "(from, to);";
  }
}
