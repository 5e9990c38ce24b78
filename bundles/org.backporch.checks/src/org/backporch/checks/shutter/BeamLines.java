package org.backporch.checks.shutter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.Enclosure;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.Parts;
import org.backporch.checks.timing.Precision;
import org.backporch.checks.timing.Schedule;
import org.backporch.checks.timing.State;
import org.backporch.checks.timing.Step;
import org.backporch.circuit.Components;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.design.Delay;
import org.backporch.language.quantity.Quantity;

/**
 * The beam on every line. The logic that changes only a few times a line is run once for all time.
 * The fast logic is then run only on lines that differ, in that logic or in its own state, from all
 * before them.
 */
final class BeamLines {
  /** A tenth of a degree, for a shutter of 300 cycles a line. */
  static final long SAMPLES_PER_LINE = 1 << 20;

  /** Clocks and carriers above this many times the line rate are fast. */
  private static final int FAST = 8;

  private static final int MOST_LINES = 200_000;

  private record Ran(BeamLine line, State after) {}

  private final Node beam;
  private final Node wheel;
  private final Schedule slow;
  private final Machine machine;
  private final List<Quantity> fastRates = new ArrayList<>();
  private final List<BeamLine> lines = new ArrayList<>();
  private final Map<List<Object>, Ran> known = new HashMap<>();
  private final Map<List<Object>, Integer> visited = new HashMap<>();
  private State state;
  private int repeatsFrom = -1;

  BeamLines(Graph real, Scanning scanning, Node beam, Node wheel) {
    this.beam = beam;
    this.wheel = wheel;
    List<Node> roots = List.of(beam, wheel);
    Graph graph =
        Unsampled.of(
            real, scanning, roots, scanning.lineRate().times(Quantity.of(SAMPLES_PER_LINE)));
    List<Node> frontier = slowFrontier(graph, scanning);
    slow = Schedule.of(graph, scanning, frontier);
    GraphEditor editor = new GraphEditor(graph);
    IntStream.range(0, frontier.size())
        .forEach(
            index ->
                editor.replace(frontier.get(index).id(), new Parts.Replay(slow, index), List.of()));
    machine =
        new Machine(editor.toGraph(), scanning, roots, new Precision(false, Long.MAX_VALUE, 1));
    state = machine.initial();
  }

  /** The slow channels that the fast logic reads. */
  private List<Node> slowFrontier(Graph graph, Scanning scanning) {
    List<Integer> roots = List.of(beam.id(), wheel.id());
    Set<Integer> fast = new HashSet<>();
    Set<Integer> changing = new HashSet<>();
    Set<Integer> smooth = new HashSet<>();
    for (List<Integer> group : Components.of(graph.cone(roots), id -> graph.node(id).inputs())) {
      List<Node> nodes = group.stream().map(graph::node).toList();
      Predicate<Set<Integer>> reads =
          set -> nodes.stream().flatMap(node -> node.inputs().stream()).anyMatch(set::contains);
      List<Node> sources =
          nodes.stream()
              .filter(
                  node ->
                      rateOf(node)
                          .filter(rate -> rate.over(scanning.lineRate()).toDouble() > FAST)
                          .isPresent())
              .toList();
      sources.stream()
          .filter(node -> node.isPulse() || node.inputs().size() == 1)
          .forEach(node -> fastRates.add(rateOf(node).orElseThrow().over(scanning.lineRate())));
      if (!sources.isEmpty() || reads.test(fast)) {
        fast.addAll(group);
      }
      if (reads.test(changing) || nodes.stream().anyMatch(Node::isPulse)) {
        changing.addAll(group);
      }
      nodes.stream()
          .filter(node -> !graph.ticks(node.id()))
          .filter(
              node ->
                  !(node.element() instanceof Operation || node.element() instanceof Delay)
                      || reads.test(smooth))
          .forEach(node -> smooth.add(node.id()));
    }
    Predicate<Node> isSlow =
        node ->
            changing.contains(node.id())
                && !fast.contains(node.id())
                && !smooth.contains(node.id());
    return graph.cone(roots, isSlow.negate()).stream().map(graph::node).filter(isSlow).toList();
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
    long start = lines.size() * SAMPLES_PER_LINE;
    long end = start + SAMPLES_PER_LINE;
    if (!slow.closed() && end > slow.repeatsAt() || lines.size() >= MOST_LINES) {
      return false;
    }
    List<Object> key = List.of(machine.checkpoints().exactKey(state), script(start, end));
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
        });
    return ran.isPresent();
  }

  /** What the slow logic does in a line, and how it stood just before. */
  private List<Schedule.Change> script(long start, long end) {
    List<Schedule.Change> script = new ArrayList<>();
    script.add(new Schedule.Change(-1, start == 0 ? List.of() : slow.at(start - 1).values()));
    for (long sample = slow.nextChange(start); sample < end; sample = slow.nextChange(sample + 1)) {
      Schedule.Change change = slow.at(sample);
      script.add(new Schedule.Change(Math.max(-1, change.sample() - start), change.values()));
    }
    return script;
  }

  private Optional<Ran> run(long start, long end) {
    List<BeamLine.Level> levels = new ArrayList<>();
    State at = state;
    Enclosure position = machine.valueIn(at, wheel);
    boolean turns = false;
    while (at.time() < end) {
      List<Machine.Move> moves = machine.advance(at, end);
      Step step = moves.get(0).step();
      if (moves.size() > 1 || !step.value(wheel).isPoint()) {
        throw new NotAnalysable(
            "the beam's logic depends on an input, an uncertain value or a close comparison");
      } else if (machine.work() > Decision.USUAL_BUDGET) {
        return Optional.empty();
      }
      BeamLine.Level last = levels.isEmpty() ? null : levels.get(levels.size() - 1);
      if (last == null
          || last.mayBeOn() != step.mayBeOn(beam)
          || last.mayBeOff() != step.mayBeOff(beam)) {
        levels.add(
            new BeamLine.Level(step.start() - start, step.mayBeOn(beam), step.mayBeOff(beam)));
      }
      turns |= !position.equals(step.value(wheel));
      position = step.value(wheel);
      at = moves.get(0).next();
    }
    return Optional.of(
        new Ran(
            new BeamLine(levels, SAMPLES_PER_LINE, position.centre(), turns), machine.rebased(at)));
  }
}
