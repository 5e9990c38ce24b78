package org.backporch.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.design.Delay;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Builds multiples of angles that are right but for whole turns, by taking the factor back through
 * the wiring to each carrier's frequency.
 */
final class PhaseMultiples {
  /** A loop that scales a phase would ask for ever more multiples of it. */
  private static final int MOST_MULTIPLES = 64;

  /** The node {@code id} is to become this multiple of the angle. */
  private record Multiple(Node angle, Quantity factor, int id) {}

  private final Graph graph;
  private final PhaseFlow flow;
  private final GraphEditor editor;
  private final Map<Integer, List<Multiple>> made = new HashMap<>();
  private final Deque<Multiple> open = new ArrayDeque<>();
  private final Map<Integer, Problem> refusals = new LinkedHashMap<>();

  PhaseMultiples(Graph graph, PhaseFlow flow, GraphEditor editor) {
    this.graph = graph;
    this.flow = flow;
    this.editor = editor;
  }

  int of(Node angle, Quantity factor) {
    int id = request(angle, factor);
    while (!open.isEmpty()) {
      build(open.remove());
    }
    return id;
  }

  boolean isEmpty() {
    return made.isEmpty();
  }

  List<Problem> refusals() {
    return List.copyOf(refusals.values());
  }

  /** Starts as the plain product, which is all that it needs to be if nothing jumps. */
  private int request(Node angle, Quantity factor) {
    List<Multiple> multiples = made.computeIfAbsent(angle.id(), key -> new ArrayList<>());
    Optional<Multiple> known =
        multiples.stream().filter(multiple -> areSame(multiple.factor, factor)).findFirst();
    if (known.isPresent()) {
      return known.get().id;
    } else if (!flow.isPhase(angle) || !flow.jumps(angle) && WholeNumbers.isWhole(factor)) {
      return times(angle, factor);
    } else if (multiples.size() == MOST_MULTIPLES) {
      refuse(angle, "scaled again and again, as in a loop");
      return angle.id();
    }
    Multiple multiple = new Multiple(angle, factor, product(angle, factor));
    multiples.add(multiple);
    open.add(multiple);
    return multiple.id;
  }

  /** Without a comparison that a proof over tolerances would have to keep. */
  private static boolean areSame(Quantity a, Quantity b) {
    return a == b || !a.isVaried() && !b.isVaried() && a.equals(b);
  }

  private int times(Node node, Quantity factor) {
    if (areSame(factor, Quantity.ONE)) {
      return node.id();
    }
    return node.fixedValue()
        .map(value -> editor.addFixed(node, value.times(factor)))
        .orElseGet(() -> product(node, factor));
  }

  private int product(Node node, Quantity factor) {
    return editor.add(
        node, Operation.MULTIPLY, List.of(editor.addFixed(node, factor), node.id()), node.type());
  }

  private void build(Multiple multiple) {
    Node angle = multiple.angle;
    Element element = angle.element();
    if (element instanceof Element.Phase phase) {
      List<Integer> inputs = new ArrayList<>(angle.inputs());
      inputs.set(0, times(graph.input(angle, 0), multiple.factor));
      editor.replace(multiple.id, new Element.Phase(phase.base().times(multiple.factor)), inputs);
    } else if (element == Operation.MULTIPLY || element == Operation.DIVIDE) {
      buildProduct(multiple);
    } else if (element instanceof Delay delay) {
      buildDelay(multiple, delay);
    } else if (element instanceof Element.Register register) {
      distribute(multiple, new Element.Register(register.initial().times(multiple.factor)));
    } else if (element instanceof Operation || element instanceof Element.Store) {
      distribute(multiple, element);
    } else {
      refuse(angle, element instanceof Element.Glide ? "delayed by a varying time" : "filtered");
    }
  }

  /** The inputs of another type are pulses, conditions and addresses. */
  private void distribute(Multiple multiple, Element element) {
    editor.replace(
        multiple.id,
        element,
        multiple.angle.inputs().stream()
            .map(graph::node)
            .map(
                input ->
                    input.type().equals(multiple.angle.type())
                        ? request(input, multiple.factor)
                        : input.id())
            .toList());
  }

  private void buildProduct(Multiple multiple) {
    Node angle = multiple.angle;
    int side = angle.element() == Operation.DIVIDE || flow.isPhase(graph.input(angle, 0)) ? 0 : 1;
    scaled(multiple, graph.input(angle, side), graph.input(angle, 1 - side))
        .ifPresentOrElse(
            id -> become(multiple, id), () -> refuse(angle, "scaled by a factor that may vary"));
  }

  private Optional<Integer> scaled(Multiple multiple, Node phase, Node by) {
    Node angle = multiple.angle;
    boolean divides = angle.element() == Operation.DIVIDE;
    Optional<Quantity> steady = flow.constant(by);
    if (steady.isPresent()) {
      return steady
          .filter(value -> !divides || !value.isZero())
          .map(value -> divides ? multiple.factor.over(value) : multiple.factor.times(value))
          .map(factor -> request(phase, factor));
    } else if (!divides && !flow.isPhase(by) && WholeNumbers.holdsOnly(graph, by)) {
      return Optional.of(add(angle, Operation.MULTIPLY, request(phase, multiple.factor), by.id()));
    } else if (by.element() != Operation.SELECT) {
      return Optional.empty();
    }
    return scaled(multiple, phase, graph.input(by, 1))
        .flatMap(
            first ->
                scaled(multiple, phase, graph.input(by, 2))
                    .map(second -> add(angle, Operation.SELECT, by.input(0), first, second)));
  }

  /** From one sample to the next a phase runs straight, so in between it is a mix of the two. */
  private void buildDelay(Multiple multiple, Delay delay) {
    Quantity whole = delay.samples().floor();
    Quantity later = delay.samples().minus(whole).times(multiple.factor);
    int first = shifted(multiple.angle, multiple.factor.minus(later), whole);
    if (later.isZero()) {
      become(multiple, first);
    } else {
      editor.replace(
          multiple.id,
          Operation.ADD,
          List.of(first, shifted(multiple.angle, later, whole.plus(Quantity.ONE))));
    }
  }

  private int shifted(Node delay, Quantity factor, Quantity samples) {
    int source = request(graph.input(delay, 0), factor);
    return samples.isZero()
        ? source
        : add(delay, new Delay(samples.over(graph.sampleRate()), samples), source);
  }

  /** The other node may not be built yet, so it cannot be copied. */
  private void become(Multiple multiple, int other) {
    editor.replace(
        multiple.id,
        Operation.ADD,
        List.of(other, editor.addFixed(multiple.angle, Quantity.ZERO.as(Dimension.ANGLE))));
  }

  private int add(Node user, Element element, Integer... inputs) {
    return editor.add(user, element, List.of(inputs), user.type());
  }

  private void refuse(Node angle, String treatment) {
    refusals.putIfAbsent(
        angle.id(),
        Problem.of(
            Code.BAD_ARGUMENT,
            angle.origin(),
            "a carrier's phase is "
                + treatment
                + ", and then used as an angle, which would jump at each of the carrier's turns;"
                + " work on its frequency or its sine instead, or divide it by (1 turn) for a"
                + " sawtooth"));
  }
}
