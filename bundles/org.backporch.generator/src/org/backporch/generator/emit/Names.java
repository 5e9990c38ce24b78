package org.backporch.generator.emit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.generator.plan.Dataflow;

/** Gives every unit and method a unique Java name, after the model's channels where it has one. */
final class Names {
  private final Dataflow flow;
  private final Set<String> taken =
      new HashSet<>(List.of("i", "from", "to", "end", "java", "org", "yield", "record", "var"));
  private final Map<String, Integer> suffixes = new HashMap<>();
  private final Map<List<Object>, String> given = new HashMap<>();

  Names(Dataflow flow) {
    this.flow = flow;
    flow.units().stream().filter(unit -> !flow.node(unit).name().isEmpty()).forEach(this::of);
  }

  /** The unit's buffer, track or pulses. */
  String of(int unit) {
    return named(unit, "");
  }

  /** The runtime object that holds the unit's state. */
  String state(int unit) {
    return named(unit, "State");
  }

  /** The unit's value within a loop. */
  String local(int unit) {
    return named(unit, "Now");
  }

  String method(String verb, int unit) {
    return unique(verb + JavaText.camelCase(of(unit), true));
  }

  private String named(int unit, String role) {
    List<Object> key = List.of(unit, role);
    if (!given.containsKey(key)) {
      given.put(key, unique(role.isEmpty() ? stem(flow.node(unit)) : of(unit) + role));
    }
    return given.get(key);
  }

  private String stem(Node node) {
    if (!node.name().isEmpty()) {
      return JavaText.camelCase(node.name(), false);
    } else if (node.element() instanceof Element.Hold) {
      return of(node.input(0)) + "Held";
    }
    String kind =
        node.element() instanceof Operation operation
            ? operation.name().replace("_", "")
            : node.element().getClass().getSimpleName();
    return kind.toLowerCase(Locale.ROOT) + node.id();
  }

  private String unique(String wanted) {
    String name = wanted;
    while (SourceVersion.isKeyword(name) || !taken.add(name)) {
      name = wanted + (suffixes.merge(wanted, 1, Integer::sum) + 1);
    }
    return name;
  }
}
