package org.backporch.generator.emit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
  private final Set<Integer> unbuffered = new HashSet<>();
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

  /** Whether the unit lives only in a local variable. */
  boolean isUnbuffered(int unit) {
    return unbuffered.contains(unit);
  }

  boolean runsPerSample(int unit) {
    return perSample.contains(unit);
  }

  /** The statements that run these steps from {@code from} to {@code to}. */
  List<String> calls(List<Step> steps) {
    return steps.stream().map(this::call).toList();
  }

  private String call(Step step) {
    if (step instanceof Step.Kernel kernel) {
      return kernels.of(kernel.unit());
    } else if (step instanceof Step.Fused fused) {
      return fused(fused);
    } else if (step instanceof Step.PerTick ticks) {
      return loop(
              "tick",
              ticks.units(),
              "for (int i = from; (i = " + nextWake(ticks, "i") + ") < to; i++)")
          + "(from, to);";
    } else if (step instanceof Step.PerSample samples) {
      perSample.addAll(samples.units());
      keepLocal(samples.units());
      return loop("step", samples.units(), "for (int i = from; i < to; i++)") + "(from, to);";
    }
    return step instanceof Step.BetweenTicks between
        ? betweenTicks(between)
        : withinDelay((Step.WithinDelay) step);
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
    methods
        .line("")
        .open("private void " + method + "(int from, int to)")
        .line("if (Kernels.VECTORS) " + system + SimulatorWriter.VECTOR_LOOPS + "." + call)
        .line("else " + system + SimulatorWriter.SCALAR_LOOPS + "." + call)
        .close();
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
    return flow.wakers(step.units()).stream()
        .map(waker -> names.of(waker) + ".next(" + from + ")")
        .reduce((first, second) -> "Math.min(" + first + ", " + second + ")")
        .orElse("Integer.MAX_VALUE");
  }

  private String betweenTicks(Step.BetweenTicks step) {
    List<String> body = new ArrayList<>();
    body.add(call(step.head()).replace("(from, to)", "(from, from + 1)"));
    body.add("to = Math.min(end, " + nextWake(step.head(), "from + 1") + ");");
    body.addAll(calls(step.body()));
    return stretches(
        "Feedback through clocked logic: runs from one of its pulses to the next.",
        namesake(step.head().units()),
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
        step.delays().get(0),
        body);
  }

  private String stretches(String comment, int namesake, List<String> body) {
    String method = names.method("loopThrough", namesake);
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
