package org.backporch.generator.emit;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.generator.plan.Dataflow;

/** Writes the one call that runs a unit over a range of samples. */
final class KernelCalls {
  private final Dataflow flow;
  private final Names names;

  KernelCalls(Dataflow flow, Names names) {
    this.flow = flow;
    this.names = names;
  }

  String of(int unit) {
    Node node = flow.node(unit);
    String self = names.of(unit);
    return switch (node.kind()) {
      case OPERATION ->
          call(
              "Kernels.BEST." + ((Operation) node.element()).name().toLowerCase(Locale.ROOT),
              node.inputs(),
              self);
      case HOLD -> hold(node, self);
      case CLOCK -> names.state(unit) + ".process(" + self + ", to);";
      case DISPLAY -> call(self + ".process", node.inputs().subList(0, 2), names.of(node.input(2)));
      case FIR ->
          flow.isFilteredOnDemand(unit)
              ? call(names.state(unit) + ".take", List.of(), names.of(node.input(0)))
              : call(names.state(unit) + ".process", buffersOf(node), self);
      case CROSSING, SINCE, PHASE, WAVE, STORE, NOISE, SCAN, SHIFT, GLIDE, BIQUAD ->
          call(names.state(unit) + ".process", buffersOf(node), self);
      case FILTER,
          MEASURING,
          FIXED,
          PORT,
          UNCERTAIN,
          MEASURED,
          TIMER,
          GATE,
          MERGE,
          EDGE,
          REGISTER,
          STOPWATCH,
          PITCH,
          TEST,
          OTHER ->
          throw node.kind().unexpected("a kernel");
    };
  }

  private String hold(Node node, String self) {
    return flow.node(node.input(0))
        .fixedValue()
        .map(
            value ->
                "Arrays.fill("
                    + self
                    + ", from, to, "
                    + JavaText.floatLiteral(value.toDouble())
                    + ");")
        .orElseGet(() -> call(names.of(node.input(0)) + ".fill", List.of(), self));
  }

  private List<Integer> buffersOf(Node node) {
    return node.inputs().stream()
        .filter(
            input ->
                !flow.graph().ticks(input) && !flow.node(input).type().is(ChannelType.Kind.PICTURE))
        .toList();
  }

  private String call(String method, List<Integer> inputs, String last) {
    return method
        + "("
        + inputs.stream().map(input -> names.of(input) + ", ").collect(Collectors.joining())
        + last
        + ", from, to);";
  }
}
