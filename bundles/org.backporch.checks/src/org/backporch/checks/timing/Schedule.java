package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;

/**
 * All that some pulses and ticking channels ever do, where the circuit can go only one way.
 *
 * @param atRest the values before the first sample
 * @param changes in order, from sample 0 up to {@code repeatsAt}
 * @param closed whether all goes on from {@code repeatsAt} as it did from {@code repeatsFrom}.
 *     Otherwise the search ended at {@code repeatsAt}, and nothing is known beyond
 */
public record Schedule(
    List<Optional<Enclosure>> atRest,
    List<Change> changes,
    long repeatsFrom,
    long repeatsAt,
    boolean closed) {

  /**
   * The watched channels from one sample on. A pulse is in that sample alone; its value is its
   * exact time less the sample, in samples, and is empty where it does not come. Other values are
   * ranges only where they follow an uncertain value or a tolerance.
   */
  public record Change(long sample, List<Optional<Enclosure>> values) {}

  /** Throws {@link NotAnalysable} where an input or an uncertain value decides what happens. */
  public static Schedule of(Graph graph, Scanning scanning, List<Node> watched) {
    double samplesPerLine = scanning.line().times(graph.sampleRate()).toDouble();
    Machine machine = new Machine(graph, scanning, watched, Precision.fine(samplesPerLine));
    Recorder recorder = new Recorder(watched);
    Exploration.Reach reach =
        Exploration.run(machine, recorder, Decision.USUAL_BUDGET, Long.MAX_VALUE);
    if (recorder.forked) {
      throw new NotAnalysable(
          "its timing depends on an input, an uncertain value or a close comparison");
    }
    return new Schedule(
        watched.stream()
            .map(node -> Optional.ofNullable(machine.valueIn(machine.initial(), node)))
            .toList(),
        recorder.changes.stream().filter(change -> change.sample < reach.samples()).toList(),
        reach.repeatsFrom(),
        reach.samples(),
        reach.closed());
  }

  /** The sample within the recorded stretch at which all stands as it does at this one. */
  public long folded(long sample) {
    return closed && sample >= repeatsAt
        ? repeatsFrom + (sample - repeatsFrom) % (repeatsAt - repeatsFrom)
        : sample;
  }

  /** The last change up to a sample, which may lie in any repeat. */
  public Change at(long sample) {
    long inside = folded(sample);
    Change change = changes.get(indexAt(inside));
    return new Change(change.sample + sample - inside, change.values);
  }

  /** The first sample, from this one on, at which something may change. */
  public long nextChange(long sample) {
    long inside = folded(sample);
    int index = indexAt(inside);
    if (changes.get(index).sample == inside || closed && inside == repeatsFrom && sample > inside) {
      return sample;
    }
    long next = index + 1 < changes.size() ? changes.get(index + 1).sample : repeatsAt;
    return sample + Math.max(0, next - inside);
  }

  private int indexAt(long sample) {
    int found =
        Collections.binarySearch(
            changes, new Change(sample, List.of()), Comparator.comparingLong(Change::sample));
    return found >= 0 ? found : -found - 2;
  }

  private static final class Recorder implements Watcher<Boolean> {
    private final List<Node> watched;
    private final List<Change> changes = new ArrayList<>();
    private long reached;
    private boolean forked;

    Recorder(List<Node> watched) {
      this.watched = watched;
    }

    @Override
    public List<Path<Boolean>> starts(Machine machine) {
      return List.of(new Path<>(machine.initial(), true));
    }

    @Override
    public Boolean see(Boolean memory, Step step) {
      forked |= step.start() < reached;
      reached = step.end();
      boolean changed = changes.isEmpty();
      for (int index = 0; index < watched.size() && !changed; index++) {
        Node node = watched.get(index);
        changed =
            node.isPulse()
                ? step.value(node) != null
                : !step.value(node)
                    .equals(changes.get(changes.size() - 1).values.get(index).orElseThrow());
      }
      if (changed && !forked) {
        double early = step.lineStart() - step.start();
        changes.add(
            new Change(
                step.start(),
                watched.stream()
                    .map(
                        node ->
                            Optional.ofNullable(step.value(node))
                                .map(value -> node.isPulse() ? value.moved(early, early) : value))
                    .toList()));
      }
      return memory;
    }

    @Override
    public OptionalLong suspicion() {
      return forked ? OptionalLong.of(reached) : OptionalLong.empty();
    }
  }
}
