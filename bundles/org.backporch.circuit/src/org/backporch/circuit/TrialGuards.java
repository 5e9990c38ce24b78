package org.backporch.circuit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Binary;
import org.backporch.model.Conditional;
import org.backporch.model.Expression;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Keeps a trial's expectations from passing on nothing. One that reads an empty measurement fails,
 * and one that a constant switches off is marked so.
 */
public final class TrialGuards {
  private final Graph graph;
  private final GraphEditor editor;
  private final Emptiness emptiness;
  private final Emptiness intervals;

  private TrialGuards(Graph graph, Trial trial) {
    this.graph = graph;
    editor = new GraphEditor(graph);
    List<Integer> conditions = trial.expectations().stream().map(this::condition).toList();
    emptiness = new Emptiness(graph, editor, conditions);
    intervals = emptiness.ofIntervals(conditions);
  }

  /** Needs a circuit with a trial, whose measures have their values. Nodes keep their ids. */
  public static Circuit addTo(Circuit circuit) {
    Trial trial = circuit.trial().orElseThrow();
    TrialGuards guards = new TrialGuards(circuit.graph(), trial);
    List<Trial.Expected> guarded = trial.expectations().stream().map(guards::guarded).toList();
    return circuit
        .on(guards.editor.toGraph())
        .tried(
            new Trial(trial.title(), trial.duration(), guarded, trial.driven(), trial.faulted()));
  }

  /**
   * Adds a logic node that is true while a condition rests on real samples. Empty if it always
   * does.
   */
  public static OptionalInt whileMeasured(Graph graph, GraphEditor editor, Node condition) {
    return new Emptiness(graph, editor, List.of(condition.id()))
        .flagOf(condition.id()).stream()
            .map(
                flag ->
                    editor.add(
                        condition,
                        Operation.EQUAL,
                        List.of(flag, editor.addFixed(condition, Quantity.ZERO)),
                        ChannelType.LOGIC))
            .findFirst();
  }

  private int condition(Trial.Expected expected) {
    Trial.Gauge gauge = expected.gauge();
    return gauge.clock().isPresent() ? graph.node(gauge.passes()).input(1) : gauge.passes();
  }

  private Trial.Expected guarded(Trial.Expected expected) {
    Node holds = graph.node(expected.holds());
    if (isSwitchedOff(expected)) {
      int yes = editor.add(holds, new Element.Fixed(Quantity.ONE), List.of(), ChannelType.LOGIC);
      return expected.guarded(yes, new Trial.Guard(true, OptionalInt.empty(), List.of()));
    }
    OptionalInt flag = emptiness.flagOf(condition(expected));
    if (expected.gauge().clock().isPresent()) {
      flag = OptionalInt.of(overAllPulses(holds, expected.gauge().clock().getAsInt(), flag));
    }
    flag = withIntervals(holds, expected, flag);
    if (flag.isEmpty()) {
      return expected;
    }
    int full =
        logic(holds, Operation.EQUAL, flag.getAsInt(), editor.addFixed(holds, Quantity.ZERO));
    return expected.guarded(
        logic(holds, Operation.AND, holds.id(), full),
        new Trial.Guard(false, flag, emptiness.reasons()));
  }

  /** An interval reads 0 until it is timed. Only one that is never judged after that is empty. */
  private OptionalInt withIntervals(Node user, Trial.Expected expected, OptionalInt flag) {
    OptionalInt untimed = intervals.flagOf(condition(expected));
    if (untimed.isEmpty()) {
      return flag;
    }
    OptionalInt clock = expected.gauge().clock();
    int last =
        clock.isEmpty()
            ? untimed.getAsInt()
            : number(
                user, new Element.Register(Quantity.ZERO), clock.getAsInt(), untimed.getAsInt());
    if (flag.isEmpty()) {
      return OptionalInt.of(last);
    }
    int raised =
        logic(user, Operation.GREATER, flag.getAsInt(), editor.addFixed(user, Quantity.ZERO));
    return OptionalInt.of(
        editor.add(
            user, Operation.SELECT, List.of(raised, flag.getAsInt(), last), ChannelType.NUMBER));
  }

  /** Raised if the flag was up at any pulse, or if no pulse came. */
  private int overAllPulses(Node user, int clock, OptionalInt flag) {
    int zero = editor.addFixed(user, Quantity.ZERO);
    Quantity never = emptiness.numberOf("the pulse after 'on' never came");
    int unjudged = number(user, new Element.Register(never), clock, zero);
    if (flag.isEmpty()) {
      return unjudged;
    }
    int raised = logic(user, Operation.GREATER, flag.getAsInt(), zero);
    int early = editor.add(user, new Element.Gate(), List.of(clock, raised), ChannelType.PULSE);
    int seen = number(user, new Element.Register(Quantity.ZERO), early, flag.getAsInt());
    return number(user, Operation.MAX, unjudged, seen);
  }

  private int logic(Node user, Operation operation, int a, int b) {
    return editor.add(user, operation, List.of(a, b), ChannelType.LOGIC);
  }

  private int number(Node user, Element element, int a, int b) {
    return editor.add(user, element, List.of(a, b), ChannelType.NUMBER);
  }

  private boolean isSwitchedOff(Trial.Expected expected) {
    return expected.gauge().clock().stream().anyMatch(clock -> isShut(graph.node(clock)))
        || truthOf(graph.node(condition(expected))).orElse(false)
            && !onlyCompares(expected.statement().getCondition());
  }

  /** A comparison of constants, such as a measure with its limit, is a test in its own right. */
  private static boolean onlyCompares(Expression condition) {
    if (!(condition instanceof Binary binary)) {
      return false;
    }
    return binary.getOperator().equals("and")
        ? onlyCompares(binary.getLeft()) && onlyCompares(binary.getRight())
        : (Demand.RELATIONS.containsKey(binary.getOperator())
                || List.of("!=", "≠").contains(binary.getOperator()))
            && EcoreUtil2.getAllContentsOfType(binary, Conditional.class).isEmpty();
  }

  private boolean isShut(Node pulse) {
    return pulse.element() instanceof Element.Gate
        && (!truthOf(graph.input(pulse, 1)).orElse(true) || isShut(graph.input(pulse, 0)));
  }

  /** Empty where it depends on the run. */
  private Optional<Boolean> truthOf(Node level) {
    if (level.element() == Operation.NOT) {
      return truthOf(graph.input(level, 0)).map(truth -> !truth);
    } else if (level.element() == Operation.SELECT) {
      return truthOf(graph.input(level, 0))
          .flatMap(first -> truthOf(graph.input(level, first ? 1 : 2)));
    } else if (level.element() == Operation.AND || level.element() == Operation.OR) {
      Optional<Boolean> deciding = Optional.of(level.element() == Operation.OR);
      Optional<Boolean> left = truthOf(graph.input(level, 0));
      Optional<Boolean> right = truthOf(graph.input(level, 1));
      return left.equals(deciding) || right.equals(deciding)
          ? deciding
          : left.flatMap(known -> right);
    }
    try {
      return Constants.valueOf(graph, level).map(value -> !value.isZero());
    } catch (ArithmeticException noNumber) {
      // The run will show what comes of it.
      return Optional.empty();
    }
  }
}
