package org.backporch.checks.proof;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.LineStepper;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;

/**
 * Explores switch logic line by line, from every start state and with every single slip of its
 * clock, until no new state appears. That closes the search, so "and stays so" holds for all time.
 */
public final class RecoveryProof {
  /** What the proof takes the analogue parts to be. */
  public static final String ABSTRACTION =
      "Each 'assume' is in force and the picture is black. Analogue channels are followed in 32"
          + " steps a line, faster filters count as their DC gain, and states within 1/32 of each"
          + " other count as one. Monostables start at rest. A slip comes only once the last has"
          + " had its time.";

  private static final int MAX_STATES = 400_000;
  private static final int MAX_STARTS = 256;
  private static final int LEARNING_FIELDS = 6;

  /**
   * The end of one line. Its age is the lines since the start or the last slip, up to the deadline.
   */
  private record State(Runnable restore, int age, Path path) {}

  private record Path(Map<Node, Double> start, Counterexample.Line line, Path before) {}

  private final LineStepper stepper;
  private final Node inStep;
  private final List<Node> registers;
  private final int deadline;
  private final Map<List<Long>, Integer> oldest = new HashMap<>();
  private Optional<Counterexample> counterexample = Optional.empty();
  private int starts;
  private int longestOut;

  /** Throws {@link NotAnalysable} where the logic is not finite, or too large. */
  public RecoveryProof(Circuit circuit, Claim claim) {
    Abstraction abstraction = Abstraction.of(circuit);
    Graph graph = abstraction.graph();
    Scanning scanning = claim.scanning().orElseThrow(() -> new NotAnalysable("it needs a raster"));
    Node held = abstraction.node(claim.argument("held"));
    inStep = abstraction.node(claim.argument("inStep"));
    if (!(held.element() instanceof Element.Register)
        || !graph.cone(List.of(inStep.id())).contains(held.id())) {
      throw new NotAnalysable("'held' must be a state that 'inStep' depends on");
    }
    deadline =
        (int)
            Math.ceil(
                Constants.valueOf(graph, graph.node(claim.argument("within")))
                    .orElseThrow(() -> new NotAnalysable("'within' must be a constant"))
                    .over(scanning.line())
                    .toDouble());
    Predicate<Node> follows = node -> graph.cone(List.of(node.id())).contains(held.id());
    registers =
        graph.cone(List.of(inStep.id())).stream()
            .map(graph::node)
            .filter(node -> node.element() instanceof Element.Register && follows.test(node))
            .filter(
                node ->
                    node.id() == held.id()
                        || node.inputs().stream()
                            .map(graph::node)
                            .noneMatch(
                                clock ->
                                    clock.element() instanceof Element.Timer
                                        && follows.test(clock)))
            .toList();
    stepper = new LineStepper(abstraction, scanning, inStep, held);
    explore(
        startStates((int) (LEARNING_FIELDS * scanning.field().over(scanning.line()).toDouble())));
  }

  /**
   * A logic register may start either way, and a counter at any value that it takes in an
   * undisturbed run.
   */
  private List<State> startStates(int learningLines) {
    Runnable atRest = stepper.save();
    Map<Node, Set<Double>> domains = new LinkedHashMap<>();
    registers.forEach(
        register ->
            domains.put(
                register,
                new TreeSet<>(
                    register.type().is(ChannelType.Kind.LOGIC)
                        ? Set.of(0.0, 1.0)
                        : Set.of(stepper.value(register)))));
    for (int line = 0;
        line < learningLines
            && registers.stream().anyMatch(register -> !register.type().is(ChannelType.Kind.LOGIC));
        line++) {
      stepper.run(line, LineStepper.Slip.NONE);
      domains.forEach((register, values) -> values.add(stepper.value(register)));
    }
    if (domains.values().stream().mapToDouble(Set::size).reduce(1, (a, b) -> a * b) > MAX_STARTS) {
      throw new NotAnalysable("the logic has more than " + MAX_STARTS + " start states");
    }
    List<Map<Node, Double>> combinations = List.of(Map.of());
    for (Node register : registers) {
      combinations =
          combinations.stream()
              .flatMap(
                  partial ->
                      domains.get(register).stream()
                          .map(value -> extended(partial, register, value)))
              .toList();
    }
    starts = combinations.size();
    return combinations.stream()
        .map(
            start ->
                new State(
                    () -> {
                      atRest.run();
                      start.forEach(stepper::set);
                    },
                    0,
                    new Path(start, null, null)))
        .toList();
  }

  private static Map<Node, Double> extended(
      Map<Node, Double> partial, Node register, double value) {
    Map<Node, Double> longer = new LinkedHashMap<>(partial);
    longer.put(register, value);
    return longer;
  }

  private void explore(List<State> first) {
    Collection<State> frontier = first;
    for (long line = 0; !frontier.isEmpty() && counterexample.isEmpty(); line++) {
      Map<List<Long>, State> next = new LinkedHashMap<>();
      for (State state : frontier) {
        for (LineStepper.Slip slip :
            state.age < deadline
                ? List.of(LineStepper.Slip.NONE)
                : List.of(LineStepper.Slip.values())) {
          step(state, line, slip, next);
        }
      }
      if (oldest.size() > MAX_STATES) {
        throw new NotAnalysable("the search did not close within " + MAX_STATES + " states");
      }
      frontier = next.values();
    }
  }

  private void step(State state, long line, LineStepper.Slip slip, Map<List<Long>, State> next) {
    state.restore.run();
    stepper.run(line, slip);
    int age = slip == LineStepper.Slip.NONE ? Math.min(deadline, state.age + 1) : 0;
    boolean right = stepper.value(inStep) != 0;
    Path path =
        new Path(
            state.path.start,
            new Counterexample.Line(slip, right, registers.stream().map(stepper::value).toList()),
            state.path);
    longestOut = right ? longestOut : Math.max(longestOut, age + 1);
    if (!right && age == deadline && counterexample.isEmpty()) {
      List<Counterexample.Line> lines =
          new ArrayList<>(
              Stream.iterate(path, at -> at.line != null, Path::before).map(Path::line).toList());
      Collections.reverse(lines);
      counterexample = Optional.of(new Counterexample(path.start, lines));
    }
    // Of two ways to one state, the older has less time left, so it is the one to follow.
    List<Long> key = stepper.key();
    if (oldest.getOrDefault(key, -1) < age) {
      oldest.put(key, age);
      next.put(key, new State(stepper.save(), age, path));
    }
  }

  public Optional<Counterexample> counterexample() {
    return counterexample;
  }

  /** What was proved, in words. */
  public String summary() {
    return "in step within "
        + longestOut
        + " lines ("
        + deadline
        + " allowed), and stays so; "
        + starts
        + " start states, "
        + oldest.size()
        + " states in all";
  }

  /** The most lines that recovery took. */
  public int longestRecovery() {
    return longestOut;
  }
}
