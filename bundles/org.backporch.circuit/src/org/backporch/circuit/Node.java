package org.backporch.circuit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.language.quantity.Quantity;

/** One element with its inputs, which are node ids. The name is empty where no channel names it. */
public record Node(
    int id, Element element, List<Integer> inputs, ChannelType type, Origin origin, String name) {
  public Node {
    inputs = List.copyOf(inputs);
  }

  public int input(int index) {
    return inputs.get(index);
  }

  public Optional<Quantity> fixedValue() {
    return element instanceof Element.Fixed fixed ? Optional.of(fixed.value()) : Optional.empty();
  }

  public ElementKind kind() {
    return ElementKind.of(element);
  }

  public boolean isPulse() {
    return type.is(ChannelType.Kind.PULSE);
  }

  /** The inputs read in one of the given ways. */
  public List<Integer> inputsRead(Element.Reading... readings) {
    List<Element.Reading> wanted = List.of(readings);
    return IntStream.range(0, inputs.size())
        .filter(index -> wanted.contains(element.reading(index)))
        .mapToObj(inputs::get)
        .toList();
  }

  public Node with(Element otherElement, List<Integer> otherInputs) {
    return new Node(id, otherElement, otherInputs, type, origin, name);
  }

  /** The node's name in quotes, for messages. */
  public String label() {
    return name.isEmpty() ? "the channel" : "'" + name + "'";
  }
}
