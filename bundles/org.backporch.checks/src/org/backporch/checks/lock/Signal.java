package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.backporch.checks.analysis.Intervals;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.language.quantity.Quantity;

/** Works out any stretch of a fast path's signal, sample by sample. */
final class Signal {
  /** In values worked out, which is about a second's work. */
  private static final long MOST_WORK = 40_000_000;

  /** Times and phases that differ by less than one part in this many are the same. */
  private static final double RESOLUTION = 1e4;

  /** A carrier's turns in each sample, and how far tolerances can move that. */
  private record Speed(double turns, double radius) {}

  private final FastPath path;
  private final Timetable timetable;
  private final Map<Integer, Speed> speeds = new HashMap<>();
  private final int memory;
  private long work;

  Signal(FastPath path, Timetable timetable) {
    this.path = path;
    this.timetable = timetable;
    memory = path.memory();
    double rate = path.wiring().rate();
    path.pitches()
        .forEach(
            (id, pitch) -> {
              double hertz = pitch.nominal().toDouble();
              double radius = Intervals.radius(pitch.enclosure(), hertz);
              speeds.put(id, new Speed(hertz / rate, radius / rate));
            });
  }

  FastPath path() {
    return path;
  }

  /** The frequencies of the carriers that, sooner or later, are no longer restarted. */
  List<Quantity> freePitches() {
    return path.order().stream()
        .filter(node -> speeds.containsKey(node.id()))
        .filter(node -> restart(node).filter(Track::recurs).isEmpty())
        .map(node -> path.pitches().get(node.id()))
        .toList();
  }

  /** A time since a pulse that stops coming. It grows for ever, so the signal need not repeat. */
  Optional<Node> endlessTime() {
    return path.order().stream()
        .filter(node -> node.element() instanceof Element.Since)
        .filter(node -> !timetable.track(node.input(0)).recurs())
        .findFirst();
  }

  void requireRepeating() {
    endlessTime()
        .ifPresent(
            node -> {
              throw Wiring.unfollowed(node, "the time since a pulse that stops coming");
            });
  }

  /** The sample from which the signal repeats with the timing logic. */
  long settled() {
    return timetable.repeatsFrom() + timetable.period() + memory + 1;
  }

  private Optional<Track> restart(Node carrier) {
    return carrier.inputs().stream().skip(1).findFirst().map(timetable::track);
  }

  /** Two stretches with equal keys are alike, given the same phase of the crystal. */
  List<Double> key(long from, long to) {
    List<Double> key = new ArrayList<>(List.of((double) (to - from), 0.0 + Math.min(from, memory)));
    for (Node node : path.order()) {
      long first = from - path.lead(node.id());
      if (speeds.containsKey(node.id())) {
        Speed speed = speeds.get(node.id());
        double elapsed = elapsed(node, first);
        key.add(Math.rint(speed.turns * elapsed % 1 * RESOLUTION) % RESOLUTION);
        key.add(Math.rint(speed.radius * elapsed * RESOLUTION));
      } else if (node.element() instanceof Element.Since) {
        key.add(Math.rint(timetable.track(node.input(0)).elapsedAt(first) * RESOLUTION));
      } else if (path.wiring().isTiming(node)) {
        addChanges(node, first, to, key);
      }
    }
    return key;
  }

  private void addChanges(Node node, long from, long to, List<Double> key) {
    Track track = timetable.track(node.id());
    key.add(node.isPulse() ? 0 : track.valueAt(from));
    for (long change = track.countAt(from); track.sampleOf(change) < to; change++) {
      key.add((double) (track.sampleOf(change) - from));
      key.add(
          node.isPulse() ? Math.rint(track.valueOf(change) * RESOLUTION) : track.valueOf(change));
    }
    key.add(Double.NaN);
  }

  private double elapsed(Node carrier, long sample) {
    return carrier.inputs().size() > 1
        ? timetable.track(carrier.input(1)).elapsedAt(sample)
        : sample;
  }

  /** For a path that does not see the crystal. */
  Samples between(long from, long to) {
    return between(from, to, 0).apply(0);
  }

  /**
   * The stretch for each phase that the crystal may have at its start, in turns.
   *
   * @param speed the crystal's turns in each sample
   */
  DoubleFunction<Samples> between(long from, long to, double speed) {
    Map<Integer, Samples> known = new HashMap<>();
    for (Node node : path.order()) {
      if (!path.seesCrystal(node.id()) && !node.isPulse()) {
        known.put(node.id(), samplesOf(node, from - path.lead(node.id()), to, known));
      }
    }
    return phase -> {
      for (Node node : path.order()) {
        int lead = path.lead(node.id());
        if (path.isCrystal(node.id())) {
          Samples turns = new Samples((int) (to - from) + lead);
          for (int at = 0; at < turns.length(); at++) {
            turns.values()[at] = fraction(phase + (at - lead) * speed);
          }
          known.put(node.id(), turns);
        } else if (path.seesCrystal(node.id())) {
          known.put(node.id(), samplesOf(node, from - lead, to, known));
        }
      }
      return known.get(path.root().id());
    };
  }

  private Samples samplesOf(Node node, long from, long to, Map<Integer, Samples> known) {
    int length = (int) (to - from);
    work += length;
    if (work > MOST_WORK) {
      throw new NotAnalysable("there are too many different trains to work each one out");
    } else if (path.timing().contains(node.id())) {
      return timed(node, from, length);
    } else if (node.element() instanceof Operation operation) {
      int last = node.inputs().size() - 1;
      return Samples.of(
          length,
          operation,
          known.get(node.input(0)),
          known.get(node.input(Math.min(1, last))),
          known.get(node.input(last)));
    } else if (path.responses().containsKey(node.id())) {
      Samples input = known.get(node.input(0));
      int beforeStart = (int) Math.max(0, input.length() - to);
      return path.responses().get(node.id()).applyTo(input, beforeStart, length);
    } else if (path.constants().containsKey(node.id())) {
      Wiring.Steady constant = path.constants().get(node.id());
      return Samples.steady(length, constant.centre(), constant.range());
    }
    return timed(node, from, length);
  }

  private Samples timed(Node node, long from, int length) {
    Samples samples = new Samples(length);
    Speed speed = speeds.get(node.id());
    boolean holds = path.wiring().isTiming(node);
    Track track =
        speed != null
            ? restart(node).orElse(null)
            : timetable.track(holds ? node.id() : node.input(0));
    for (int at = 0; at < length; ) {
      long start = from + at;
      long end = Math.min(from + length, track == null ? Long.MAX_VALUE : track.nextAfter(start));
      double value = holds ? track.valueAt(start) : track == null ? start : track.elapsedAt(start);
      for (; from + at < end; at++) {
        double elapsed = value + (from + at - start);
        if (speed == null) {
          samples.values()[at] = holds ? value : elapsed / path.wiring().rate();
        } else {
          samples.values()[at] = fraction(elapsed * speed.turns);
          samples.radii()[at] = Math.abs(elapsed) * speed.radius;
        }
      }
    }
    return samples;
  }

  static double fraction(double turns) {
    return turns - Math.floor(turns);
  }
}
