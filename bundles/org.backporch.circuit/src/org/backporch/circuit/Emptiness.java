package org.backporch.circuit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Call;
import org.backporch.model.Expectation;
import org.backporch.model.Primitive;
import org.backporch.model.Scenario;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Gives each channel that depends on a measurement a flag: a number that is 0 while its value rests
 * on real samples, and otherwise says which of the {@link #reasons} applies, counting from 1.
 *
 * <p>A flag follows its value through arithmetic, switches, delays and registers, so a value that
 * was stored too early stays flagged. Behind a filter or a running sum, it only tells whether the
 * test's measurements have anything by now.
 */
final class Emptiness {
  private final Graph graph;
  private final GraphEditor editor;
  private final List<String> reasons;
  private final boolean ofIntervals;
  private final Map<Integer, List<Node>> marks = new HashMap<>();
  private final Map<Integer, Integer> flags = new HashMap<>();

  /** By node, the flags of the test's own measurements that lead to it. */
  private final Map<Integer, SortedSet<Integer>> upstream = new HashMap<>();

  private final Map<List<Integer>, Integer> joined = new HashMap<>();

  /** Adds the flags of the roots, and of all that they depend on, to the editor. */
  Emptiness(Graph graph, GraphEditor editor, Collection<Integer> roots) {
    this(graph, editor, roots, new ArrayList<>(), false);
  }

  private Emptiness(
      Graph graph,
      GraphEditor editor,
      Collection<Integer> roots,
      List<String> reasons,
      boolean ofIntervals) {
    this.graph = graph;
    this.editor = editor;
    this.reasons = reasons;
    this.ofIntervals = ofIntervals;
    graph.nodes().stream()
        .filter(node -> node.element() instanceof Measuring)
        .forEach(mark -> marks.computeIfAbsent(mark.input(0), id -> new ArrayList<>()).add(mark));
    IntFunction<List<Integer>> inputs = id -> graph.node(id).inputs();
    for (List<Integer> component : Components.of(graph.cone(roots), inputs)) {
      flag(component.stream().map(graph::node).toList(), Components.isLoop(component, inputs));
    }
  }

  /** Flags for the test's own uses of {@code interval} alone. The two share their reasons. */
  Emptiness ofIntervals(Collection<Integer> roots) {
    return new Emptiness(graph, editor, roots, reasons, true);
  }

  List<String> reasons() {
    return List.copyOf(reasons);
  }

  /** Empty where the node depends on no measurement. */
  OptionalInt flagOf(int id) {
    return flags.containsKey(id) ? OptionalInt.of(flags.get(id)) : OptionalInt.empty();
  }

  /** The value that a flag takes for this reason. */
  Quantity numberOf(String reason) {
    if (!reasons.contains(reason)) {
      reasons.add(reason);
    }
    return Quantity.of(reasons.indexOf(reason) + 1L);
  }

  private void flag(List<Node> group, boolean loop) {
    List<Integer> feeds = group.stream().flatMap(node -> node.inputs().stream()).toList();
    SortedSet<Integer> behind = new TreeSet<>();
    feeds.stream().filter(upstream::containsKey).forEach(id -> behind.addAll(upstream.get(id)));
    if (!group.stream().allMatch(node -> passesFlagsOn(node, loop))) {
      group.forEach(node -> raise(node, behind.stream()));
    } else if (feeds.stream().anyMatch(flags::containsKey)) {
      if (loop) {
        group.forEach(node -> flags.put(node.id(), editor.addFixed(node, Quantity.ZERO)));
        group.forEach(
            node -> editor.replace(flags.get(node.id()), Operation.ABS, List.of(passedOn(node))));
      } else {
        flags.put(group.get(0).id(), passedOn(group.get(0)));
      }
    }
    for (Node node : group) {
      List<Integer> own = ownFlags(node);
      raise(node, own.stream());
      if (!own.isEmpty() && belongsToTest(node)) {
        behind.addAll(own);
      }
    }
    if (!behind.isEmpty()) {
      group.forEach(node -> upstream.put(node.id(), behind));
    }
  }

  /** In a loop with arithmetic, one empty sample would flag all that came after it. */
  private static boolean passesFlagsOn(Node node, boolean loop) {
    Element element = node.element();
    return element instanceof Delay
        || element instanceof Element.Register
        || (loop ? element == Operation.SELECT : element instanceof Operation);
  }

  private int passedOn(Node node) {
    List<Integer> inputs = node.inputs();
    if (node.element() instanceof Delay delay) {
      Quantity whole = delay.samples().negated().floor().negated();
      return add(node, new Delay(whole.over(graph.sampleRate()), whole), flagOrZero(node, 0));
    } else if (node.element() == Operation.SELECT) {
      int chosen =
          add(node, Operation.SELECT, inputs.get(0), flagOrZero(node, 1), flagOrZero(node, 2));
      return join(node, Stream.concat(Stream.of(chosen), known(inputs.subList(0, 1)))).getAsInt();
    } else if (node.element() instanceof Element.Register) {
      List<Integer> updates = new ArrayList<>();
      for (int index = 0; index < inputs.size(); index += 2) {
        updates.addAll(List.of(inputs.get(index), flagOrZero(node, index + 1)));
      }
      int stored =
          editor.add(node, new Element.Register(Quantity.ZERO), updates, ChannelType.NUMBER);
      Stream<Integer> ofPulses = known(node.inputsRead(Element.Reading.IMMEDIATE));
      return join(node, Stream.concat(Stream.of(stored), ofPulses)).getAsInt();
    }
    return join(node, known(inputs)).getAsInt();
  }

  private List<Integer> ownFlags(Node node) {
    if (ofIntervals) {
      return node.element() instanceof Element.Stopwatch && belongsToTest(node)
          ? List.of(untilTimed(node))
          : List.of();
    } else if (isPixel(node)) {
      Element untilDrawn = new Element.Register(numberOf("the pixel had not been drawn"));
      return List.of(add(node, untilDrawn, node.input(0), editor.addFixed(node, Quantity.ZERO)));
    }
    return marks.getOrDefault(node.id(), List.of()).stream()
        .map(
            mark ->
                add(
                    node,
                    Operation.SELECT,
                    mark.input(1),
                    editor.addFixed(node, Quantity.ZERO),
                    editor.addFixed(node, numberOf(((Measuring) mark.element()).whyEmpty()))))
        .toList();
  }

  /** From {@code never()}, an interval counts from the start of the run, as {@code since} does. */
  private int untilTimed(Node stopwatch) {
    int zero = editor.addFixed(stopwatch, Quantity.ZERO);
    Element waiting = new Element.Register(numberOf("the pulses of an interval had not come"));
    int started =
        isNever(graph.input(stopwatch, 0))
            ? zero
            : add(stopwatch, waiting, stopwatch.input(0), zero);
    return add(stopwatch, waiting, stopwatch.input(1), started);
  }

  private boolean isNever(Node pulse) {
    return pulse.element() instanceof Element.Gate
        && graph.input(pulse, 1).fixedValue().filter(Quantity::isZero).isPresent();
  }

  private static boolean isPixel(Node node) {
    return node.element() instanceof Element.Register
        && node.origin().element() instanceof Call call
        && call.getCallee() instanceof Primitive primitive
        && primitive.getName().equals("pixel");
  }

  private static boolean belongsToTest(Node node) {
    return node.origin()
        .chain()
        .anyMatch(
            at ->
                EcoreUtil2.getContainerOfType(at.element(), Scenario.class) != null
                    || EcoreUtil2.getContainerOfType(at.element(), Expectation.class) != null);
  }

  private void raise(Node node, Stream<Integer> more) {
    join(node, Stream.concat(known(List.of(node.id())), more))
        .ifPresent(flag -> flags.put(node.id(), flag));
  }

  private OptionalInt join(Node user, Stream<Integer> several) {
    Set<Integer> distinct = new TreeSet<>(several.toList());
    return distinct.stream()
        .mapToInt(Integer::intValue)
        .reduce(
            (a, b) -> joined.computeIfAbsent(List.of(a, b), key -> add(user, Operation.MAX, a, b)));
  }

  private Stream<Integer> known(List<Integer> ids) {
    return ids.stream().filter(flags::containsKey).map(flags::get);
  }

  private int flagOrZero(Node node, int input) {
    return flagOf(node.input(input)).orElseGet(() -> editor.addFixed(node, Quantity.ZERO));
  }

  private int add(Node user, Element element, Integer... inputs) {
    return editor.add(user, element, List.of(inputs), ChannelType.NUMBER);
  }
}
