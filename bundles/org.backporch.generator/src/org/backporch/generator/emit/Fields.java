package org.backporch.generator.emit;

import java.util.List;
import java.util.Optional;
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
    Optional<String> declaration =
        switch (node.kind()) {
          case CLOCK -> part(node, "PulseClock", timesOf((Element.Clock) element));
          case CROSSING ->
              state(
                  node,
                  "CrossingDetector",
                  String.valueOf(((Element.Crossing) element).zeroCounts()));
          case SINCE, STOPWATCH ->
              part(node, "Stopwatch", names.of(node.input(0)) + ", SAMPLE_RATE");
          case PHASE ->
              state(
                  node,
                  "PhaseAccumulator",
                  atRate(((Element.Phase) element).base())
                      + (node.inputs().size() > 1 ? names.of(node.input(1)) : "new Pulses()"));
          case WAVE -> {
            Element.Wave wave = (Element.Wave) element;
            yield part(
                node,
                "SteadyWave",
                atRate(wave.frequency()) + JavaText.literal(wave.start().toDouble()));
          }
          case STORE -> state(node, "CellStore", String.valueOf(((Element.Store) element).cells()));
          case NOISE -> state(node, "NoiseSource", ((Element.Noise) element).seed() + "L");
          case SCAN -> {
            Element.Scan scan = (Element.Scan) element;
            yield part(
                node,
                "Scanner",
                names.of(node.input(0))
                    + ", "
                    + scan.colour()
                    + ", "
                    + beam(node, scan.sweep(), 1));
          }
          case SHIFT ->
              SampleStatements.isUnitDelay(node) && steps.runsPerSample(node.id())
                  ? Optional.of("private double " + names.state(node.id()) + ";")
                  : state(node, "DelayMemory", String.valueOf(((Element.Shift) element).samples()));
          case GLIDE ->
              state(node, "GlidingDelay", ((Element.Glide) element).longest() + ", SAMPLE_RATE");
          case FIR ->
              part(node, "FirFilter", table(node, ((Element.Fir) element).weights()) + "()");
          case BIQUAD -> part(node, "BiquadFilter", weightsOf((Element.Biquad) element));
          case OPERATION, PORT, TIMER, GATE, MERGE, EDGE, REGISTER, DISPLAY, HOLD ->
              Optional.empty();
          case FILTER, MEASURING, FIXED, UNCERTAIN, MEASURED, PITCH, TEST, OTHER ->
              throw node.kind().unexpected("a simulator");
        };
    declaration.ifPresent(states::line);
  }

  private String timesOf(Element.Clock clock) {
    double period =
        clock.frequency().isZero()
            ? Double.POSITIVE_INFINITY
            : sampleRate.over(clock.frequency()).toDouble();
    return inSamples(clock.start()) + ", " + JavaText.literal(period);
  }

  private static String atRate(Quantity frequency) {
    return JavaText.literal(frequency.toDouble()) + ", SAMPLE_RATE, ";
  }

  private static String weightsOf(Element.Biquad q) {
    return DoubleStream.of(q.b0(), q.b1(), q.b2(), q.a1(), q.a2())
        .mapToObj(JavaText::literal)
        .collect(Collectors.joining(", "));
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

  private Optional<String> state(Node node, String type, String arguments) {
    return Optional.of(field(type, names.state(node.id()), "new " + type + "(" + arguments + ")"));
  }

  private Optional<String> part(Node node, String type, String arguments) {
    return Optional.of(
        field(type, names.state(node.id()), "part(new " + type + "(" + arguments + "))"));
  }

  private static void field(JavaText section, String type, String name, String value) {
    section.line(field(type, name, value));
  }

  private static String field(String type, String name, String value) {
    return "private final " + type + " " + name + " = " + value + ";";
  }
}
