package org.backporch.checks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.backporch.checks.Evidence;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.Bounds;
import org.backporch.checks.analysis.LockFrequencies;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.lock.Loop;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * Examines the trains, the pull range and the loop of one circuit. A part that cannot be followed
 * rules out a proof, but the other parts may still show a fault.
 */
final class LockInquiry {
  static final String METHOD = "the trains for all time, and a model of the loop";

  private static final int MOST_LISTED = 4;

  private final Subject subject;
  private final Graph graph;
  private final Node crystal;
  private final Node reference;
  private final Quantity wanted;
  private final List<NotAnalysable> doubts = new ArrayList<>();
  private final List<Margin> margins = new ArrayList<>();
  private final Optional<LockFrequencies.Comb> locks;
  private Loop loop;

  LockInquiry(Subject subject, Abstraction circuit) {
    this.subject = subject;
    graph = circuit.graph();
    crystal = graph.node(subject.node("crystal").id());
    reference = graph.node(subject.node("reference").id());
    wanted = subject.constant("wanted");
    locks =
        attempt(
            () ->
                Optional.of(
                    LockFrequencies.of(circuit, subject.scanning(), reference).around(wanted)));
  }

  private <T> Optional<T> attempt(Supplier<Optional<T>> part) {
    try {
      return part.get();
    } catch (NotAnalysable doubt) {
      doubts.add(doubt);
      return Optional.empty();
    }
  }

  private Loop loop() {
    if (loop == null) {
      loop = new Loop(graph, subject.scanning(), crystal, wanted);
    }
    return loop;
  }

  List<Margin> margins() {
    return margins;
  }

  Optional<Problem> fault() {
    return locks
        .flatMap(this::trainFault)
        .or(() -> attempt(this::rangeFault))
        .or(() -> attempt(this::loopFault));
  }

  /** For a circuit without a fault. Throws the first doubt, if there is one. */
  Evidence evidence() {
    if (!doubts.isEmpty()) {
      throw doubts.get(0);
    } else if (!reachesCrystal(graph)) {
      throw new NotAnalysable("the crystal is steered by some other signal than the reference");
    }
    Evidence ofLoop = loop().evidence();
    return locks.orElseThrow().isCertain()
        ? ofLoop
        : Evidence.tested("at single values; over its ranges the trains' phases are too uncertain");
  }

  private boolean reachesCrystal(Graph in) {
    return in.cone(List.of(crystal.id())).contains(reference.id());
  }

  private Optional<Problem> trainFault(LockFrequencies.Comb comb) {
    if (comb.isSilent()) {
      return Optional.of(
          subject.problem(
              Code.LINE_LOCK,
              "the trains on "
                  + reference.label()
                  + " stop for good, or never come, so nothing holds the crystal"));
    }
    Optional<Quantity> nearest = comb.nearest(wanted);
    if (nearest.equals(Optional.of(wanted))) {
      String drift =
          "the trains on "
              + reference.label()
              + " drift against the raster's lines, and so does a crystal that is locked to them";
      return Optional.of(subject.problem(Code.LINE_LOCK, drift)).filter(any -> comb.drifts());
    }
    Problem problem =
        subject.problem(
            Code.LINE_LOCK,
            "the wanted carrier is "
                + text(wanted)
                + ", but this circuit, whose timing repeats after "
                + Subject.lines(comb.pattern())
                + ", locks to "
                + comb
                + nearest.map(lock -> "; the nearest is " + text(lock)).orElse(""));
    return Optional.of(nearest.map(lock -> problem.withValues(wanted, lock)).orElse(problem));
  }

  /** Whether every way to the control passes a limiter, and no plain sum comes after that. */
  private boolean isSmoothedLimit() {
    List<Integer> behind = upToLimiters(crystal.input(0));
    return !behind.contains(crystal.id())
        && behind.stream().map(graph::node).noneMatch(this::addsUp);
  }

  private List<Integer> upToLimiters(int id) {
    return graph.cone(
        List.of(id), node -> node.element() != Operation.MIN && node.element() != Operation.MAX);
  }

  /** Such as {@code sum + step}, where sum is the result of last time and step is not. */
  private boolean addsUp(Node node) {
    return node.element() == Operation.ADD
        && node.inputs().stream()
            .filter(id -> upToLimiters(id).contains(node.id()))
            .map(graph::node)
            .map(side -> side.inputs().contains(node.id()))
            .toList()
            .equals(List.of(true));
  }

  private Optional<Problem> rangeFault() {
    Bounds range = Bounds.of(graph, graph.input(crystal, 0));
    if (range.magnitude().isPresent()) {
      return rangeFault(
          range.low().orElseThrow().as(Dimension.FREQUENCY),
          range.high().orElseThrow().as(Dimension.FREQUENCY));
    }
    Interval reach = loop().reach();
    if (!Double.isFinite(reach.high() - reach.low())) {
      if (isSmoothedLimit()) {
        throw new NotAnalysable("its control is limited, but then passes a loop that may widen it");
      }
      return locks.map(
          comb ->
              subject.problem(
                  Code.PULL_RANGE,
                  "nothing limits the crystal's frequency, so it can lock to "
                      + comb
                      + "; clamp its control"));
    }
    Optional<Problem> fault =
        rangeFault(
            Quantity.near(Math.floor(reach.low()), Dimension.FREQUENCY),
            Quantity.near(Math.ceil(reach.high()), Dimension.FREQUENCY));
    if (fault.isPresent() && reach.holds(wanted.toDouble())) {
      throw new NotAnalysable(
          "no clamp at the crystal keeps it from other lock frequencies, and it may reach them");
    }
    return fault;
  }

  private Optional<Problem> rangeFault(Quantity low, Quantity high) {
    margins.add(Margin.atMost("the bottom of the pull range", low, wanted));
    margins.add(Margin.atLeast("the top of the pull range", high, wanted));
    boolean inReach = low.compareTo(wanted) <= 0 && high.compareTo(wanted) >= 0;
    List<Quantity> reached =
        locks
            .map(comb -> comb.between(low, high).limit(MOST_LISTED + 1).toList())
            .orElse(inReach ? List.of(wanted) : List.of());
    if (reached.equals(List.of(wanted))) {
      return Optional.empty();
    }
    String held =
        reached.isEmpty()
            ? locks.isPresent() ? "no lock frequency" : "only other frequencies"
            : reached.stream()
                    .limit(MOST_LISTED)
                    .map(this::text)
                    .collect(Collectors.joining(" and "))
                + (reached.size() > MOST_LISTED ? " and more" : "");
    return Optional.of(
        subject
            .problem(
                Code.PULL_RANGE,
                "the crystal can be pulled from "
                    + low
                    + " to "
                    + high
                    + ", which holds "
                    + held
                    + "; it must hold "
                    + text(wanted)
                    + " alone")
            .withValues(Quantity.of(reached.size()), Quantity.ONE));
  }

  private Optional<Problem> loopFault() {
    if (!Loop.isOpen(graph, crystal)) {
      return loop().fault().map(message -> subject.problem(Code.LINE_LOCK, message));
    } else if (!Loop.isOpen(subject.wired(), crystal)) {
      throw new NotAnalysable("an 'assume' cuts the loop");
    }
    return Optional.of(
        subject.problem(
            Code.LINE_LOCK,
            "the loop is open: "
                + (reachesCrystal(graph)
                    ? "no comparator feeds the crystal's phase back to its frequency"
                    : "neither the reference nor the crystal's phase reaches its frequency")));
  }

  private String text(Quantity frequency) {
    return frequency.toString(9) + " (" + frequency.over(subject.scanning().lineRate()) + " fH)";
  }
}
