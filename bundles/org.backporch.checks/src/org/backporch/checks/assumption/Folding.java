package org.backporch.checks.assumption;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Finds the channels that never change, such as {@code 0 * x}, {@code x - x} and filters of those.
 * A pulse that never comes counts as zero. Whatever is fed back is taken to rest, until its wiring
 * shows that it can move.
 */
final class Folding {
  private static final Optional<Quantity> ZERO = Optional.of(Quantity.ZERO);
  private static final Optional<Quantity> MOVES = Optional.empty();

  private final Graph graph;
  private final Set<Integer> upset;
  private final Map<Integer, Optional<Quantity>> values = new HashMap<>();

  /** The states in {@code upset} may hold anything. */
  Folding(Graph graph, Collection<Integer> roots, Set<Integer> upset) {
    this.graph = graph;
    this.upset = upset;
    List<Integer> order =
        graph.immediateOrder(graph.cone(roots)).stream().flatMap(List::stream).toList();
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int id : order) {
        Optional<Quantity> earlier = values.get(id);
        if (!MOVES.equals(earlier)) {
          Optional<Quantity> value = fold(graph.node(id));
          values.put(id, earlier == null || earlier.equals(value) ? value : MOVES);
          changed |= !value.equals(earlier);
        }
      }
    }
  }

  /** As a plain number; empty where the channel may change. */
  Optional<Quantity> valueOf(int id) {
    return values.get(id);
  }

  /** The nodes that can move a channel. */
  Stream<Node> movers(int id) {
    return graph.cone(List.of(id), node -> valueOf(node.id()).isEmpty()).stream().map(graph::node);
  }

  private Optional<Quantity> fold(Node node) {
    Element element = node.element();
    if (element instanceof Element.Fixed fixed) {
      return plain(fixed.value());
    } else if (element instanceof Operation operation) {
      return arithmetic(node, operation);
    } else if (element instanceof Element.Register register) {
      return upset.contains(node.id())
          ? MOVES
          : plain(register.initial()).filter(initial -> keeps(node, initial));
    }
    return isSilent(node) ? ZERO : MOVES;
  }

  private static Optional<Quantity> plain(Quantity value) {
    return Optional.of(value.as(Dimension.NUMBER));
  }

  private boolean isSilent(Node node) {
    Element element = node.element();
    if (element instanceof Filter
        || element instanceof Element.Glide
        || element instanceof Element.Timer) {
      return rests(node, 0, Quantity.ZERO);
    } else if (element instanceof Element.Gate) {
      return rests(node, 0, Quantity.ZERO) || rests(node, 1, Quantity.ZERO);
    } else if (element instanceof Element.Merge) {
      return rests(node, 0, Quantity.ZERO) && rests(node, 1, Quantity.ZERO);
    } else if (element instanceof Element.Stopwatch || element instanceof Element.Store) {
      return rests(node, 1, Quantity.ZERO);
    }
    return element instanceof Element.Edge && valueOf(node.input(0)).isPresent();
  }

  private boolean keeps(Node register, Quantity initial) {
    for (int clock = 0; clock < register.inputs().size(); clock += 2) {
      if (!rests(register, clock, Quantity.ZERO) && !rests(register, clock + 1, initial)) {
        return false;
      }
    }
    return true;
  }

  private boolean rests(Node node, int input, Quantity at) {
    return values.getOrDefault(node.input(input), Optional.of(at)).equals(Optional.of(at));
  }

  private Optional<Quantity> arithmetic(Node node, Operation operation) {
    List<Optional<Quantity>> operands = node.inputs().stream().map(values::get).toList();
    if (operands.stream().allMatch(Optional::isPresent)) {
      try {
        return Optional.of(
            Constants.apply(operation, operands.stream().map(Optional::get).toList()));
      } catch (ArithmeticException noNumber) {
        return MOVES;
      }
    }
    return switch (operation) {
      case MULTIPLY, AND -> operands.contains(ZERO) ? ZERO : MOVES;
      case DIVIDE -> operands.get(0).filter(Quantity::isZero);
      case OR -> Optional.of(Quantity.ONE).filter(yes -> operands.contains(Optional.of(yes)));
      case SUBTRACT, GREATER ->
          Likeness.of(graph, node.input(0), node.input(1), upset) ? ZERO : MOVES;
      case SELECT ->
          operands
              .get(0)
              .map(condition -> operands.get(condition.isZero() ? 2 : 1))
              .orElse(operands.get(1).equals(operands.get(2)) ? operands.get(1) : MOVES);
      default -> MOVES;
    };
  }
}
