package org.backporch.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.checks.rules.Medium;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Dimension;

/** Which of a circuit's channels are worth showing, the most telling first. */
public final class Probes {
  private static final int MOST_LANES = 48;

  private Probes() {}

  /** Everything that has a waveform: voltages first, and outer channels before nested ones. */
  public static List<String> signals(Circuit circuit) {
    Set<Integer> carried =
        Medium.in(circuit).stream().map(Medium::output).collect(Collectors.toSet());
    return circuit.channels().keySet().stream()
        .filter(
            name ->
                !nodeOf(circuit, name).type().is(ChannelType.Kind.PICTURE)
                    && nodeOf(circuit, name).fixedValue().isEmpty())
        .sorted(
            Comparator.comparing((String name) -> !circuit.outputs().contains(name))
                .thenComparing(name -> !carried.contains(circuit.channels().get(name)))
                .thenComparing(
                    name -> !nodeOf(circuit, name).type().dimension().equals(Dimension.VOLTAGE))
                .thenComparing(
                    name ->
                        !nodeOf(circuit, name).type().is(ChannelType.Kind.ANALOGUE)
                            || nodeOf(circuit, name).element() instanceof Element.Register)
                .thenComparing(Probes::depth))
        .toList();
  }

  public static List<String> pictures(Circuit circuit) {
    return circuit.outputs().stream()
        .filter(name -> nodeOf(circuit, name).element() instanceof Element.Display)
        .toList();
  }

  /** Logic and states, by name; first those that rules speak of. */
  static Map<String, Integer> switching(Circuit circuit) {
    Set<Integer> ruled =
        circuit.claims().stream()
            .flatMap(claim -> claim.arguments().values().stream())
            .collect(Collectors.toSet());
    Map<String, Integer> lanes = new LinkedHashMap<>();
    circuit.graph().nodes().stream()
        .filter(
            node ->
                !node.name().isEmpty()
                    && node.fixedValue().isEmpty()
                    && (node.type().is(ChannelType.Kind.LOGIC)
                        || node.element() instanceof Element.Register
                            && node.type().equals(ChannelType.NUMBER)))
        .sorted(
            Comparator.comparing((Node node) -> !ruled.contains(node.id()))
                .thenComparing(node -> depth(node.name())))
        .limit(MOST_LANES)
        .forEach(node -> lanes.put(node.name(), node.id()));
    return lanes;
  }

  static Node nodeOf(Circuit circuit, String channel) {
    return circuit.graph().node(circuit.channels().get(channel));
  }

  /** The same as {@link Circuit#depthOf}. */
  public static long depth(String path) {
    return Circuit.depthOf(path);
  }
}
