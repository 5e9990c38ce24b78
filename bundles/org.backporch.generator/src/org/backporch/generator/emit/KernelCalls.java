package org.backporch.generator.emit;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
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
    Element element = node.element();
    String self = names.of(unit);
    if (element instanceof Operation operation) {
      return call("Kernels.BEST." + operation.name().toLowerCase(Locale.ROOT), node.inputs(), self);
    } else if (element instanceof Element.Hold) {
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
    } else if (element instanceof Element.Clock) {
      return names.state(unit) + ".process(" + self + ", to);";
    } else if (element instanceof Element.Display) {
      return call(self + ".process", node.inputs().subList(0, 2), names.of(node.input(2)));
    }
    List<Integer> buffers =
        node.inputs().stream()
            .filter(
                input ->
                    !flow.graph().ticks(input)
                        && !flow.node(input).type().is(ChannelType.Kind.PICTURE))
            .toList();
    return call(names.state(unit) + ".process", buffers, self);
  }

  private String call(String method, List<Integer> inputs, String last) {
    return method
        + "("
        + inputs.stream().map(input -> names.of(input) + ", ").collect(Collectors.joining())
        + last
        + ", from, to);";
  }
}
