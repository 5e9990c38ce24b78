package org.backporch.generator.emit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.generator.plan.Dataflow;
import org.backporch.language.quantity.Quantity;

/** Writes what a group of units does at the one sample {@code i}, in double precision. */
final class SampleStatements {
  private final Dataflow flow;
  private final Names names;
  private final List<Integer> units;
  private final JavaText out;

  SampleStatements(Dataflow flow, Names names, List<Integer> units, JavaText out) {
    this.flow = flow;
    this.names = names;
    this.units = units;
    this.out = out;
  }

  /** A one-sample delay in a tight loop is a field, which keeps a slow recursion's precision. */
  static boolean isUnitDelay(Node node) {
    return node.element().equals(new Element.Shift(1));
  }

  void write() {
    for (int unit : units) {
      if (flow.graph().ticks(unit)) {
        tick(flow.node(unit)).forEach(out::line);
      } else {
        sample(flow.node(unit));
      }
    }
    units.stream().map(flow::node).flatMap(node -> remember(node).stream()).forEach(out::line);
  }

  private List<String> tick(Node node) {
    String self = names.of(node.id());
    return switch (node.kind()) {
      case OPERATION -> List.of(self + ".set(i, " + formula(node, false) + ");");
      case REGISTER ->
          IntStream.range(0, node.inputs().size() / 2)
              .mapToObj(pair -> update(node, 2 * pair))
              .toList();
      case GATE ->
          List.of(
              "if ("
                  + input(node, 0)
                  + ".at(i) && "
                  + sampledOperand(node.input(1))
                  + ") "
                  + forward(node, 0));
      case MERGE ->
          List.of(
              "if (" + input(node, 0) + ".at(i)) " + forward(node, 0),
              "if (" + input(node, 1) + ".at(i)) " + forward(node, 1));
      case EDGE ->
          List.of(
              "if (%s && !%s) %s.fire(i, i);"
                  .formatted(value(node.input(0), false), value(node.input(0), true), self));
      case CROSSING ->
          List.of(names.state(node.id()) + ".step(" + number(node, 0) + ", " + self + ", i);");
      case STOPWATCH ->
          List.of(names.state(node.id()) + ".lap(" + input(node, 1) + ", " + self + ", i);");
      // Its pulses are entered ahead of time.
      case TIMER -> List.of();
      case FILTER,
          MEASURING,
          FIXED,
          PORT,
          UNCERTAIN,
          MEASURED,
          NOISE,
          CLOCK,
          SINCE,
          PHASE,
          STORE,
          SCAN,
          DISPLAY,
          GLIDE,
          PITCH,
          TEST,
          SHIFT,
          FIR,
          BIQUAD,
          WAVE,
          HOLD,
          OTHER ->
          throw node.kind().unexpected("a loop over pulses");
    };
  }

  private String update(Node register, int clock) {
    return "%s (%s.at(i)) %s.set(i, %s);"
        .formatted(
            clock == 0 ? "if" : "else if",
            input(register, clock),
            names.of(register.id()),
            sampled(register.input(clock + 1)));
  }

  private String forward(Node node, int index) {
    return names.of(node.id()) + ".fire(i, " + input(node, index) + ".time(i));";
  }

  private void sample(Node node) {
    String local = names.local(node.id());
    if (node.element() instanceof Element.Scan) {
      out.line(names.state(node.id()) + ".process(" + names.of(node.id()) + ", i, i + 1);");
    }
    out.line(
        (isLogic(node.id()) ? "boolean " : "double ") + local + " = " + sampleValue(node) + ";");
    if (flow.escapes(node.id(), units)) {
      out.line(
          names.of(node.id())
              + "[i] = "
              + (isLogic(node.id()) ? local + " ? 1 : 0;" : "(float) " + local + ";"));
    }
  }

  private String sampleValue(Node node) {
    int id = node.id();
    return switch (node.kind()) {
      case OPERATION -> {
        int last = node.input(node.inputs().size() - 1);
        yield Formulas.asLimit(
                (Operation) node.element(), value(node.input(0), false), value(last, false))
            .filter(any -> flow.isInlined(last))
            .orElseGet(() -> formula(node, false));
      }
      case HOLD ->
          flow.node(node.input(0)).isPulse()
              ? input(node, 0) + ".at(i)"
              : bare(node.input(0), false);
      case SCAN -> names.of(id) + "[i]";
      case SHIFT ->
          names.state(id) + (isUnitDelay(node) ? "" : ".read()") + (isLogic(id) ? " != 0" : "");
      case FIR -> names.state(id) + ".step(" + number(node, 0) + ", i)";
      case BIQUAD -> names.state(id) + ".step(" + number(node, 0) + ")";
      case GLIDE -> names.state(id) + ".step(" + number(node, 0) + ", " + number(node, 1) + ")";
      case STORE -> names.state(id) + ".read(" + number(node, 0) + ")";
      case PHASE -> names.state(id) + (node.inputs().size() > 1 ? ".read(i)" : ".read()");
      case SINCE -> names.state(id) + ".step(i)";
      case FILTER,
          MEASURING,
          FIXED,
          PORT,
          UNCERTAIN,
          MEASURED,
          NOISE,
          CLOCK,
          TIMER,
          GATE,
          MERGE,
          EDGE,
          CROSSING,
          REGISTER,
          STOPWATCH,
          DISPLAY,
          PITCH,
          TEST,
          WAVE,
          OTHER ->
          throw node.kind().unexpected("a loop over samples");
    };
  }

  /** What a unit stores once all of the sample is known. */
  private List<String> remember(Node node) {
    int id = node.id();
    return switch (node.kind()) {
      case TIMER ->
          List.of(names.of(id) + ".repeat(" + input(node, 0) + ", i, " + wait(node) + ");");
      case SHIFT ->
          List.of(
              names.state(id)
                  + (isUnitDelay(node) ? " = %s;" : ".write(%s);").formatted(number(node, 0)));
      case PHASE -> List.of(names.state(id) + ".steer(" + number(node, 0) + ");");
      case STORE ->
          List.of(
              "%s.write(%s, %s, %s);"
                  .formatted(
                      names.state(id),
                      number(node, 0),
                      number(node, 1),
                      bare(node.input(2), false)));
      case OPERATION,
          HOLD,
          SCAN,
          FIR,
          BIQUAD,
          GLIDE,
          SINCE,
          REGISTER,
          GATE,
          MERGE,
          EDGE,
          CROSSING,
          STOPWATCH ->
          List.of();
      case FILTER,
          MEASURING,
          FIXED,
          PORT,
          UNCERTAIN,
          MEASURED,
          NOISE,
          CLOCK,
          DISPLAY,
          PITCH,
          TEST,
          WAVE,
          OTHER ->
          throw node.kind().unexpected("a loop");
    };
  }

  /** A timer's time, in samples. */
  private String wait(Node timer) {
    return flow.node(timer.input(1))
        .fixedValue()
        .map(time -> JavaText.literal(time.times(flow.graph().sampleRate()).toDouble()))
        .orElseGet(() -> sampledOperand(timer.input(1)) + " * SAMPLE_RATE");
  }

  private String input(Node node, int index) {
    return names.of(node.input(index));
  }

  private boolean isLogic(int id) {
    return flow.node(id).type().is(ChannelType.Kind.LOGIC);
  }

  private String number(Node node, int index) {
    return isLogic(node.input(index))
        ? value(node.input(index), false) + " ? 1 : 0"
        : bare(node.input(index), false);
  }

  private String formula(Node node, boolean before) {
    return Formulas.inDoubles(
        (Operation) node.element(),
        node.inputs().stream().map(input -> value(input, before)).toList());
  }

  /** What a pulse reads. Before the first sample, every channel of samples is zero. */
  private String sampled(int id) {
    return flow.isInlined(id) && !flow.graph().ticks(id)
        ? (isLogic(id) ? "!isFirst(i) && " : "isFirst(i) ? 0 : ") + value(id, true)
        : bare(id, true);
  }

  private String sampledOperand(int id) {
    return needsBrackets(id, true) ? "(" + sampled(id) + ")" : sampled(id);
  }

  /** Safe to use as an operand. */
  private String value(int id, boolean before) {
    return needsBrackets(id, before) ? "(" + bare(id, before) + ")" : bare(id, before);
  }

  private boolean needsBrackets(int id, boolean before) {
    Optional<Quantity> fixed = flow.node(id).fixedValue();
    if (fixed.isPresent() || flow.isInlined(id)) {
      return fixed.map(value -> value.signum() < 0).orElse(true);
    }
    boolean thisSample = !flow.graph().ticks(id) && !before;
    return thisSample ? !units.contains(id) : isLogic(id);
  }

  private String bare(int id, boolean before) {
    Node node = flow.node(id);
    if (node.fixedValue().isPresent()) {
      Quantity fixed = node.fixedValue().get();
      return isLogic(id) ? String.valueOf(!fixed.isZero()) : JavaText.literal(fixed.toDouble());
    } else if (flow.isInlined(id)) {
      return formula(node, before);
    } else if (!flow.graph().ticks(id) && !before && units.contains(id)) {
      return names.local(id);
    }
    String stored;
    if (flow.graph().ticks(id)) {
      stored = names.of(id) + (before ? ".before(i)" : ".at(i)");
    } else if (flow.isFilteredOnDemand(id)) {
      stored = names.state(id) + ".before(i)";
    } else {
      stored = before ? "before(" + names.of(id) + ", i)" : "(double) " + names.of(id) + "[i]";
    }
    return stored + (isLogic(id) ? " != 0" : "");
  }
}
