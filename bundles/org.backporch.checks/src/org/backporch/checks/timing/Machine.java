package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;

/**
 * Runs what some channels depend on, one {@link Step} at a time. A step is as long as it can be
 * while no pulse comes and no comparison changes, so logic is exact to the sample.
 */
public final class Machine {
  /** Copying this many entries of a delay's history takes as long as working out one value. */
  private static final int COPIES_PER_VALUE = 64;

  /** One way for a step to go, and where it leads. */
  public record Move(Step step, State next) {}

  private static final int ACCELERATION = 4;

  private final Layout layout;
  private final Cell[] cells;
  private final int[] memoryOf;
  private final int[] everything;
  private final int[] signals;
  private final int[] tickingOperations;
  private final int[] comparisons;
  private final Cell.Scheduled[] timers;
  private final EdgeCell[] crossings;
  private final Checkpoints checkpoints;
  private final Strides strides;
  private final State initial;
  private final long stride;
  private final boolean filters;
  private final boolean leaps;
  private final boolean endsExactly;
  private long work;

  /** The graph must have no loop of immediate readings. */
  public Machine(Graph graph, Scanning scanning, List<Node> watched, Precision precision) {
    this(Clockwork.none(graph), scanning, watched, precision);
  }

  public Machine(Clockwork clockwork, Scanning scanning, List<Node> watched, Precision precision) {
    List<Integer> roots = watched.stream().map(Node::id).toList();
    layout = new Layout(clockwork, roots, precision);
    Cells maker = new Cells(layout, scanning.line().times(layout.graph.sampleRate()).toDouble());
    Enclosure[] values = new Enclosure[layout.nodes.size()];
    cells = new Cell[values.length];
    for (int slot = 0; slot < values.length; slot++) {
      values[slot] = maker.constant(layout.nodes.get(slot)).orElse(null);
      cells[slot] = values[slot] != null || layout.operations[slot] != null ? null : maker.of(slot);
    }
    everything = IntStream.range(0, values.length).filter(slot -> values[slot] == null).toArray();
    signals = among(node -> !layout.ticks(node));
    tickingOperations = among(node -> layout.ticks(node) && node.element() instanceof Operation);
    comparisons =
        Arrays.stream(signals)
            .filter(slot -> layout.isLogic(slot) && !layout.followsChoices(slot) || compares(slot))
            .toArray();
    timers = cellsOf(Cell.Scheduled.class).toArray(Cell.Scheduled[]::new);
    crossings = cellsOf(EdgeCell.class).toArray(EdgeCell[]::new);
    memoryOf =
        IntStream.range(0, values.length)
            .map(slot -> maker.memories().getOrDefault(slot, -1))
            .toArray();
    strides = new Strides(layout, cells, signals);
    filters = findFilters();
    stride = filters ? precision.stride() : Long.MAX_VALUE;
    leaps = signals.length == 0 && among(node -> node.element() instanceof Parts.Extra).length == 0;
    // Behind a filter a crossing's time is a range anyway.
    boolean timesCrossings = precision.concrete() || !hasFilters();
    endsExactly =
        Arrays.stream(layout.sampledSignals())
            .anyMatch(
                slot -> !layout.isLogic(slot) && (timesCrossings || !layout.onlyCrosses(slot)));
    checkpoints = new Checkpoints(layout, scanning, cells, memoryOf);
    initial = atRest(values, maker.memories().keySet());
  }

  private int[] among(Predicate<Node> test) {
    return Arrays.stream(everything).filter(slot -> test.test(layout.nodes.get(slot))).toArray();
  }

  private <T> Stream<T> cellsOf(Class<T> kind) {
    return Arrays.stream(cells).filter(kind::isInstance).map(kind::cast);
  }

  private boolean compares(int slot) {
    return layout.operations[slot] == Operation.GREATER
        || layout.operations[slot] == Operation.AT_LEAST
        || layout.operations[slot] == Operation.EQUAL;
  }

  /** Whether it holds analogue values over time, which shorter steps follow more closely. */
  public boolean hasFilters() {
    return filters;
  }

  private boolean findFilters() {
    return Arrays.stream(signals)
        .anyMatch(
            slot ->
                !layout.isLogic(slot)
                    && (cells[slot] instanceof PoleCell
                        || cells[slot] instanceof ResonanceCell
                        || cells[slot] instanceof DelayCell));
  }

  private State atRest(Enclosure[] values, Set<Integer> storing) {
    for (int slot : everything) {
      Node node = layout.nodes.get(slot);
      if (cells[slot] instanceof ReplayCell played) {
        values[slot] = played.atRest();
      } else if (node.element() instanceof Element.Register register) {
        values[slot] = layout.precision.valueOf(register.initial());
      } else if (!node.isPulse()) {
        values[slot] = Enclosure.ZERO;
      }
    }
    Memory[] memories =
        storing.stream().map(slot -> ((Cell.Storing) cells[slot]).initial()).toArray(Memory[]::new);
    return settled(new State(0, 0, values, memories, 1, true));
  }

  public State initial() {
    return initial;
  }

  Layout layout() {
    return layout;
  }

  public Checkpoints checkpoints() {
    return checkpoints;
  }

  /** How many values it has worked out, as a measure of time that is the same on any computer. */
  public long work() {
    return work;
  }

  /** Null for a pulse that is absent. */
  public Enclosure valueIn(State state, Node node) {
    return state.values[layout.slot(node.id())];
  }

  /** With a register overwritten. It holds the value until it is next clocked. */
  public State forced(State state, Node register, Enclosure value) {
    Enclosure[] values = state.values.clone();
    values[layout.slot(register.id())] = value;
    return settled(state.changed(values, state.memories));
  }

  /** As a new line starts: see {@link Checkpoints#rebased}. */
  public State rebased(State state) {
    return settled(checkpoints.rebased(state));
  }

  /** Brings what depends on the registers up to date, in a state that nobody else holds yet. */
  State settled(State state) {
    if (state.stale) {
      for (int slot : tickingOperations) {
        state.values[slot] = operate(slot, state.values);
      }
    }
    return state;
  }

  /** Every way for the next step to go. It ends by the given sample of the run. */
  public List<Move> advance(State state, long end) {
    long due = due(state);
    long room = Math.min(Math.min(due, end - state.base) - state.sample, stride);
    if (room > 0 && state.time() > 0) {
      long pace = signals.length == 0 ? room : state.pace;
      for (long tried = Math.min(pace, room); ; tried /= 2) {
        Step step = quiet(state, tried);
        if (step != null) {
          boolean slowed = tried < Math.min(pace, room);
          return List.of(
              new Move(step, step.result(slowed ? tried : Math.max(pace, ACCELERATION * tried))));
        } else if (tried <= 2) {
          return eventful(state, end, null, 1);
        }
      }
    }
    return eventful(state, end, null, state.pace);
  }

  /** The same with an {@link Parts.Extra} pulse, at any time before the next pulse is due. */
  public List<Move> advanceWithExtra(State state, long end) {
    long last = Math.max(state.sample, Math.min(due(state), end - state.base) - 1);
    return eventful(state, end, Enclosure.between(state.sample, last), state.pace);
  }

  /** Whether a line starts at the state's sample, or a clock or timer is due there. */
  public boolean startsGap(State state) {
    return state.sample == 0 || due(state) == state.sample;
  }

  private long due(State state) {
    long due =
        layout.clockwork.channels().isEmpty()
            ? Long.MAX_VALUE
            : layout.clockwork.schedule().nextChange(state.time()) - state.base;
    for (Cell.Scheduled timer : timers) {
      due = Math.min(due, timer.due(state));
    }
    return due;
  }

  /** Whether a comparison would change in the state's sample even if no pulse came. */
  boolean comparesAnew(State state) {
    Step step = withoutPulses(state, 1);
    return Arrays.stream(comparisons).anyMatch(slot -> !step.now[slot].equals(state.values[slot]));
  }

  private Step withoutPulses(State state, long length) {
    Step step = new Step(layout, state, length, null);
    for (int slot : layout.pulses) {
      step.now[slot] = null;
    }
    evaluate(step, signals);
    return step;
  }

  /** A step without pulses, or null where something may change within it. */
  private Step quiet(State state, long tried) {
    Step step = withoutPulses(state, tried <= 2 && signals.length > 0 ? 1 : tried);
    if (!strides.allow(step)) {
      return null;
    }
    for (EdgeCell crossing : crossings) {
      if (!crossing.passesQuietly(step)) {
        return null;
      }
    }
    for (int index = 0; index < comparisons.length && step.length > 1; index++) {
      int slot = comparisons[index];
      if (!step.now[slot].isPoint()
          && (state.values[slot].isPoint() || step.length > layout.precision.doubtfulStride())) {
        return null;
      }
    }
    // The last sample is left for a step of its own, so that a pulse after it reads exact values.
    step.length -= step.length > 1 && endsExactly ? 1 : 0;
    remember(step, signals);
    return step;
  }

  private List<Move> eventful(State state, long end, Enclosure extra, long pace) {
    List<Move> moves = new ArrayList<>(1);
    Choices choices = new Choices();
    do {
      Step step = new Step(layout, state, 1, choices);

      step.extra = extra;
      evaluate(step, everything);
      remember(step, everything);
      if (leaps) {
        step.length = Math.min(due(step.result(pace)), end - state.base) - state.sample;
      }
      moves.add(new Move(step, step.result(pace)));
    } while (choices.another());
    return moves;
  }

  private void evaluate(Step step, int[] slots) {
    Enclosure[] now = step.now;
    Enclosure[] before = step.from.values;
    for (int slot : slots) {
      if (cells[slot] != null) {
        now[slot] = cells[slot].output(step);
        continue;
      }
      int[] in = layout.inputs[slot];
      int last = in[in.length - 1];
      int middle = in[in.length / 2];
      if (now[in[0]] != before[in[0]]
          || now[last] != before[last]
          || now[middle] != before[middle]
          || step.from.stale) {
        Enclosure value = operate(slot, now);
        // Keeping the old object spares its readers their work.
        now[slot] = value.equals(before[slot]) ? before[slot] : value;
      }
    }
    work += slots.length + 1;
  }

  private Enclosure operate(int slot, Enclosure[] values) {
    int[] in = layout.inputs[slot];
    return Operations.apply(
        layout.operations[slot],
        values[in[0]],
        values[in[in.length / 2]],
        values[in[in.length - 1]]);
  }

  private void remember(Step step, int[] slots) {
    for (int slot : slots) {
      if (memoryOf[slot] >= 0) {
        step.memories[memoryOf[slot]] = ((Cell.Storing) cells[slot]).next(step);
        work +=
            step.memories[memoryOf[slot]] instanceof History past
                ? past.size() / COPIES_PER_VALUE
                : 0;
      }
    }
  }
}
