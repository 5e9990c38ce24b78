package org.backporch.generator.emit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.evaluate.Evaluator;
import org.backporch.generator.plan.Dataflow;
import org.backporch.language.quantity.Quantity;

/** Declares each unit's storage, and then the runtime objects that hold its state. */
final class Fields {
  private static final int WEIGHTS_PER_LINE = 6;

  private final Dataflow flow;
  private final Names names;
  private final StepWriter steps;
  private final Quantity sampleRate;
  private final Evaluator atRest;
  private final JavaText channels = new JavaText(1);
  private final JavaText states = new JavaText(1);
  private final JavaText tables = new JavaText(1);

  Fields(Dataflow flow, Names names, StepWriter steps) {
    this.flow = flow;
    this.names = names;
    this.steps = steps;
    sampleRate = flow.graph().sampleRate();
    atRest = Evaluator.atRest(flow.graph(), flow.units());
    flow.units().stream()
        .map(flow::node)
        .forEach(
            node -> {
              declareChannel(node);
              declareState(node);
            });
  }

  JavaText declarations() {
    return new JavaText(1).append(channels).line("").append(states).append(steps.tables());
  }

  /** Weights live in methods of their own, so that the constructor stays within the JVM's limit. */
  JavaText tables() {
    return tables;
  }

  private void declareChannel(Node node) {
    String name = names.of(node.id());
    if (node.element() instanceof Element.Display display) {
      field(states, "Screen", name, "part(new Screen(" + beam(node, display.sweep(), 3) + "))");
    } else if (node.type().is(ChannelType.Kind.PICTURE)) {
      field(channels, "Scene", name, "new Scene()");
    } else if (node.isPulse()) {
      field(channels, "Pulses", name, "part(new Pulses())");
    } else if (flow.graph().ticks(node.id())) {
      field(
          channels,
          "Track",
          name,
          "part(new Track(" + JavaText.literal(atRest.value(node.id())) + "))");
    } else if (!steps.isUnbuffered(node.id())) {
      field(
          channels,
          "float[]",
          name,
          flow.isSampled(node.id()) ? "remembered(samples())" : "samples()");
    }
  }

  private void declareState(Node node) {
    Element element = node.element();
    if (element instanceof Element.Clock clock) {
      double period =
          clock.frequency().isZero()
              ? Double.POSITIVE_INFINITY
              : sampleRate.over(clock.frequency()).toDouble();
      part(node, "PulseClock", inSamples(clock.start()) + ", " + JavaText.literal(period));
    } else if (element instanceof Element.Crossing crossing) {
      state(node, "CrossingDetector", String.valueOf(crossing.zeroCounts()));
    } else if (element instanceof Element.Since || element instanceof Element.Stopwatch) {
      part(node, "Stopwatch", names.of(node.input(0)) + ", SAMPLE_RATE");
    } else if (element instanceof Element.Phase phase) {
      String restart = node.inputs().size() > 1 ? names.of(node.input(1)) : "new Pulses()";
      state(
          node,
          "PhaseAccumulator",
          JavaText.literal(phase.base().toDouble()) + ", SAMPLE_RATE, " + restart);
    } else if (element instanceof Element.Wave wave) {
      part(
          node,
          "SteadyWave",
          JavaText.literal(wave.frequency().toDouble())
              + ", SAMPLE_RATE, "
              + JavaText.literal(wave.start().toDouble()));
    } else if (element instanceof Element.Store store) {
      state(node, "CellStore", String.valueOf(store.cells()));
    } else if (element instanceof Element.Noise noise) {
      state(node, "NoiseSource", noise.seed() + "L");
    } else if (element instanceof Element.Scan scan) {
      part(
          node,
          "Scanner",
          names.of(node.input(0)) + ", " + scan.colour() + ", " + beam(node, scan.sweep(), 1));
    } else {
      declareFilter(node);
    }
  }

  private void declareFilter(Node node) {
    if (SampleStatements.isUnitDelay(node) && steps.runsPerSample(node.id())) {
      states.line("private double " + names.state(node.id()) + ";");
    } else if (node.element() instanceof Element.Shift shift) {
      state(node, "DelayMemory", String.valueOf(shift.samples()));
    } else if (node.element() instanceof Element.Glide glide) {
      state(node, "GlidingDelay", glide.longest() + ", SAMPLE_RATE");
    } else if (node.element() instanceof Element.Fir fir) {
      part(node, "FirFilter", table(node, fir.weights()) + "()");
    } else if (node.element() instanceof Element.Biquad q) {
      part(
          node,
          "BiquadFilter",
          DoubleStream.of(q.b0(), q.b1(), q.b2(), q.a1(), q.a2())
              .mapToObj(JavaText::literal)
              .collect(Collectors.joining(", ")));
    }
  }

  private String table(Node node, List<Double> weights) {
    String method = names.method("weightsOf", node.id());
    tables.line("").open("private static float[] " + method + "()").line("return new float[] {");
    for (int first = 0; first < weights.size(); first += WEIGHTS_PER_LINE) {
      tables.line(
          weights.stream()
              .skip(first)
              .limit(WEIGHTS_PER_LINE)
              .map(JavaText::floatLiteral)
              .collect(Collectors.joining(", ", "  ", ",")));
    }
    tables.line("};").close();
    return method;
  }

  private String beam(Node node, Element.Sweep sweep, int firstInput) {
    return "new Sweep("
        + inSamples(sweep.duration())
        + ", "
        + sweep.columns()
        + ", "
        + sweep.rows()
        + "), "
        + node.inputs().stream().skip(firstInput).map(names::of).collect(Collectors.joining(", "));
  }

  private String inSamples(Quantity time) {
    return JavaText.literal(time.times(sampleRate).toDouble());
  }

  private void state(Node node, String type, String arguments) {
    field(states, type, names.state(node.id()), "new " + type + "(" + arguments + ")");
  }

  private void part(Node node, String type, String arguments) {
    field(states, type, names.state(node.id()), "part(new " + type + "(" + arguments + "))");
  }

  private static void field(JavaText section, String type, String name, String value) {
    section.line("private final " + type + " " + name + " = " + value + ";");
  }
}
