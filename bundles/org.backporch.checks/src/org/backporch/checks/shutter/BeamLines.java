package org.backporch.checks.shutter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Clockwork;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Enclosure;
import org.backporch.checks.timing.Exploration;
import org.backporch.checks.timing.Feedback;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.Precision;
import org.backporch.checks.timing.Races;
import org.backporch.checks.timing.Schedule;
import org.backporch.checks.timing.State;
import org.backporch.checks.timing.Step;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Quantity;

/**
 * The beam on every line. The logic that changes only a few times a line is run once for all time.
 * The fast logic is then run only on lines that differ, in that logic or in its own state, from all
 * before them.
 */
final class BeamLines {
  /** A tenth of a degree, for a shutter of 300 cycles a line. */
  private static final long FINE_SAMPLES = 1 << 20;

  /** Logic that counts samples needs several steps for each. */
  private static final long BUDGET = 2 * Decision.USUAL_BUDGET;

  /** Clocks and carriers above this many times the line rate are fast. */
  private static final int FAST = 8;

  private static final int MOST_LINES = 200_000;

  private record Ran(BeamLine line, State after, Map<Integer, Long> recent) {}

  private final Node beam;
  private final Node wheel;
  private final Schedule slow;
  private final Machine machine;
  private final List<Quantity> fastRates;
  private final List<BeamLine> lines = new ArrayList<>();
  private final Map<List<Object>, Ran> known = new HashMap<>();
  private final Map<List<Object>, Integer> visited = new HashMap<>();

  /** Whether the logic counts samples, and so is run at its own rate. */
  private final boolean sampled;

  private final long samplesPerLine;
  private final Races races;
  private Map<Integer, Long> recent = Map.of();
  private State state;
  private int repeatsFrom = -1;

  BeamLines(Graph real, Scanning scanning, Node beam, Node wheel) {
    this.beam = beam;
    this.wheel = wheel;
    List<Node> roots = List.of(beam, wheel);
    Quantity realSamples = scanning.line().times(real.sampleRate());
    Set<Integer> counting = Feedback.members(real, List.of(beam.id(), wheel.id()));
    sampled =
        !counting.isEmpty() && realSamples.isWhole() && !timesBetweenSamples(real, scanning, beam);
    samplesPerLine = sampled ? (long) realSamples.toDouble() : FINE_SAMPLES;
    Graph graph =
        sampled
            ? real
            : Unsampled.of(
                real, scanning, roots, scanning.lineRate().times(Quantity.of(FINE_SAMPLES)));
    Predicate<Node> fast = node -> isFast(node, scanning);
    fastRates =
        graph.cone(List.of(beam.id())).stream()
            .map(graph::node)
            .filter(fast.and(node -> node.inputs().size() < 2))
            .map(node -> rateOf(node).orElseThrow().over(scanning.lineRate()))
            .toList();
    Set<Integer> growing = growingOffsets(graph, beam);
    Clockwork clockwork =
        Clockwork.of(
            graph,
            scanning,
            roots,
            fast.or(node -> growing.contains(node.id()) || counting.contains(node.id())));
    slow = clockwork.schedule();
    machine = new Machine(clockwork, scanning, roots, new Precision(false, Long.MAX_VALUE, 1));
    state = machine.initial();
    double realSample = samplesPerLine / realSamples.nominal().toDouble();
    races = new Races(machine, realSample);
    List<Node> played = clockwork.channels().keySet().stream().map(graph::node).toList();
    if (!played.isEmpty() && !sampled) {
      Machine slowLogic = new Machine(graph, scanning, played, Precision.fine(samplesPerLine));
      Races slowRaces = new Races(slowLogic, realSample);
      Exploration.run(slowLogic, slowRaces, Decision.USUAL_BUDGET, slow.repeatsAt());
      slowRaces.requireNone();
    }
  }

  /** Whether a carrier or a fast clock could put the beam's edges between the samples. */
  private static boolean timesBetweenSamples(Graph graph, Scanning scanning, Node beam) {
    return graph.cone(List.of(beam.id())).stream()
        .map(graph::node)
        .anyMatch(node -> node.element() instanceof Element.Phase || isFast(node, scanning));
  }

  private static boolean isFast(Node node, Scanning scanning) {
    return rateOf(node)
        .filter(rate -> rate.over(scanning.lineRate()).toDouble() > FAST)
        .isPresent();
  }

  /**
   * Counters that only ever add, and reach a wave unwrapped, as n does in sin(c - n * 120 deg).
   * They repeat only when they are seen together with that wave.
   */
  private static Set<Integer> growingOffsets(Graph graph, Node beam) {
    Set<Element> linear =
        Set.of(
            Operation.ADD,
            Operation.SUBTRACT,
            Operation.MULTIPLY,
            Operation.DIVIDE,
            Operation.NEGATE);
    return graph.cone(List.of(beam.id()), node -> !graph.ticks(node.id())).stream()
        .filter(graph::ticks)
        .map(
            id ->
                graph
                    .cone(
                        List.of(id),
                        node ->
                            node.element() instanceof Operation && linear.contains(node.element()))
                    .stream()
                    .map(graph::node)
                    .toList())
        .filter(terms -> terms.stream().noneMatch(node -> node.element() == Operation.FLOOR))
        .flatMap(List::stream)
        .filter(node -> node.element() instanceof Element.Register && node.inputs().size() == 2)
        .filter(node -> graph.input(node, 1).element() == Operation.ADD)
        .map(Node::id)
        .collect(Collectors.toSet());
  }

  private static Optional<Quantity> rateOf(Node node) {
    if (node.element() instanceof Element.Clock clock) {
      return Optional.of(clock.frequency());
    }
    return node.element() instanceof Element.Phase phase
        ? Optional.of(phase.base().abs())
        : Optional.empty();
  }

  /** Of the fast clocks and carriers that run freely, in cycles a line. */
  List<Quantity> fastRates() {
    return fastRates;
  }

  /** Lines count from 0. Empty beyond where the search had to stop. */
  Optional<BeamLine> line(long number) {
    while (repeatsFrom < 0 && lines.size() <= number) {
      if (!extend()) {
        return Optional.empty();
      }
    }
    return Optional.of(
        lines.get(
            (int)
                (number < lines.size()
                    ? number
                    : repeatsFrom + (number - repeatsFrom) % period())));
  }

  /** Whether the lines so far are known to repeat for ever. */
  boolean isClosed() {
    return repeatsFrom >= 0;
  }

  int repeatsFrom() {
    return repeatsFrom;
  }

  int period() {
    return lines.size() - repeatsFrom;
  }

  private boolean extend() {
    long start = lines.size() * samplesPerLine;
    long end = start + samplesPerLine;
    if (!slow.closed() && end > slow.repeatsAt() || lines.size() >= MOST_LINES) {
      return false;
    }
    List<Object> key = machine.checkpoints().exactKey(state, end);
    key.add(recent);
    Integer earlier = visited.putIfAbsent(List.of(key, slow.folded(start)), lines.size());
    if (earlier != null && earlier < lines.size()) {
      repeatsFrom = earlier;
      return true;
    }
    Optional<Ran> ran = Optional.ofNullable(known.get(key)).or(() -> run(start, end));
    ran.ifPresent(
        done -> {
          known.put(key, done);
          lines.add(done.line);
          state = done.after.at(end);
          recent = done.recent;
        });
    return ran.isPresent();
  }

  private Optional<Ran> run(long start, long end) {
    List<BeamLine.Level> levels = new ArrayList<>();
    State at = state;
    Map<Integer, Long> ages = recent;
    Enclosure position = machine.valueIn(at, wheel);
    boolean turns = false;
    while (at.time() < end) {
      List<Machine.Move> moves = machine.advance(at, end);
      Step step = moves.get(0).step();
      if (moves.size() > 1 || !step.value(wheel).isPoint()) {
        throw new NotAnalysable(
            "the beam's logic depends on an input, an uncertain value or a close comparison");
      } else if (machine.work() > BUDGET) {
        return Optional.empty();
      }
      BeamLine.Level last = levels.isEmpty() ? null : levels.get(levels.size() - 1);
      if (last == null
          || last.mayBeOn() != step.mayBeOn(beam)
          || last.mayBeOff() != step.mayBeOff(beam)) {
        levels.add(
            new BeamLine.Level(step.start() - start, step.mayBeOn(beam), step.mayBeOff(beam)));
      }
      ages = races.see(ages, step);
      races.requireNone();
      turns |= !position.equals(step.value(wheel));
      position = step.value(wheel);
      at = moves.get(0).next();
    }
    return Optional.of(
        new Ran(
            new BeamLine(levels, samplesPerLine, position.centre(), turns, sampled),
            machine.rebased(at),
            ages));
  }
}
