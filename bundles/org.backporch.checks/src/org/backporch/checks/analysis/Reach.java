package org.backporch.checks.analysis;

import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Coefficients;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Trace;

/** Which of the parts that a proof is varying can touch a piece of a circuit. */
public final class Reach {
  private static final ClassValue<RecordComponent[]> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private Reach() {}

  /** Whether a proof is varying any part of it, so that it cannot be simulated. */
  public static boolean isVaried(Circuit circuit) {
    return everywhere(circuit).findAny().isPresent();
  }

  /** Whether a proof is varying anything on which these nodes depend. */
  public static boolean isVaried(Graph graph, List<Node> roots) {
    return variedIn(graph, graph.cone(roots.stream().map(Node::id).toList())).findAny().isPresent();
  }

  /** The proof that is varying something on which a claim's arguments depend in this graph. */
  public static Optional<Trace> traceAt(Graph graph, Claim claim, Collection<Integer> roots) {
    return Stream.concat(variedIn(claim.scanning()), variedIn(graph, graph.cone(roots)))
        .findFirst()
        .flatMap(Quantity::trace);
  }

  /** The ids of the parts that reach the roots. With no roots, those that reach anything. */
  public static Set<String> partsAt(Circuit circuit, Collection<Integer> roots) {
    Stream<Quantity> varied =
        roots.isEmpty()
            ? everywhere(circuit)
            : Stream.concat(upstream(circuit, roots), inRasters(circuit));
    return varied
        .flatMap(quantity -> quantity.parameters().stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Stream<Quantity> everywhere(Circuit circuit) {
    return Stream.concat(
        upstream(circuit, circuit.graph().nodes().stream().map(Node::id).toList()),
        inRasters(circuit));
  }

  private static Stream<Quantity> inRasters(Circuit circuit) {
    return circuit.claims().stream().map(Claim::scanning).flatMap(Reach::variedIn);
  }

  /** Both as wired and as assumed. */
  private static Stream<Quantity> upstream(Circuit circuit, Collection<Integer> roots) {
    Graph graph = circuit.graph();
    Set<Integer> all = new HashSet<>(roots);
    List<Integer> cone;
    do {
      cone = graph.cone(all);
    } while (all.addAll(
        cone.stream()
            .filter(circuit.assumptions()::containsKey)
            .map(circuit.assumptions()::get)
            .toList()));
    return Stream.concat(variedIn(circuit.scanning()), variedIn(graph, cone));
  }

  private static Stream<Quantity> variedIn(Graph graph, List<Integer> nodes) {
    return Stream.concat(
        variedIn(graph.sampleRate()),
        nodes.stream().flatMap(id -> variedIn(graph.node(id).element())));
  }

  /** By reflection, since a kind of element that was left out would give a wrong proof. */
  private static Stream<Quantity> variedIn(Object holder) {
    if (holder instanceof Quantity quantity) {
      return quantity.isVaried() ? Stream.of(quantity) : Stream.empty();
    } else if (holder instanceof Coefficients list) {
      return variedIn(Coefficients.quantitiesOf(list));
    } else if (holder instanceof Collection<?> items) {
      return items.stream().flatMap(Reach::variedIn);
    } else if (holder instanceof Optional<?> item) {
      return item.stream().flatMap(Reach::variedIn);
    }
    return holder instanceof Record
        ? Stream.of(COMPONENTS.get(holder.getClass()))
            .flatMap(component -> variedIn(valueOf(component, holder)))
        : Stream.empty();
  }

  private static Object valueOf(RecordComponent component, Object holder) {
    try {
      return component.getAccessor().invoke(holder);
    } catch (ReflectiveOperationException hidden) {
      throw new IllegalStateException("cannot read " + component, hidden);
    }
  }
}
