package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Quantity;

/** The bursts on a channel, in one round of the pattern that it goes on repeating for ever. */
public final class Trains {
  /**
   * One burst.
   *
   * @param time of its middle, in seconds
   * @param phase at that time, in turns
   * @param doubt how far tolerances can move the phase
   */
  public record Train(double time, double phase, double doubt) {}

  /** A signal that grows by this factor begins a new train. */
  private static final double ONSET = 4;

  /** In samples: long enough to hold a peak of any train that is already there. */
  private static final int LOOK_BACK = 16;

  /** A train below this share of the strongest is stray signal, with no say in the phase. */
  private static final double FAINT = 0.2;

  /** The least share of a burst's size that must lie at the frequency in question. */
  private static final double IN_TUNE = 0.25;

  private static final double SILENT = 1e-9;

  /** In lines: by then the last train has died away, if the trains stop. */
  private static final int RINGING = 64;

  /** A stretch between two changes of the timing logic. */
  private record Slice(boolean onset, Burst burst) {}

  private final Wiring wiring;
  private final Signal signal;
  private final Timetable timetable;
  private final Quantity period;

  private Trains(Wiring wiring, FastPath path) {
    this.wiring = wiring;
    timetable = Timetable.of(wiring, path.timing(), Set.of());
    signal = new Signal(path, timetable);
    period = Quantity.of(timetable.period()).over(wiring.graph().sampleRate());
  }

  public static Trains of(Graph graph, Scanning scanning, Node reference) {
    Wiring wiring = Wiring.of(graph, scanning, reference);
    return new Trains(wiring, new FastPath(wiring, reference.id(), FastPath.NO_CRYSTAL));
  }

  /** The length of one round. */
  public Quantity period() {
    return period;
  }

  /** The frequency of the carrier that the trains are cut from, if nothing restarts it. */
  public Optional<Quantity> freePitch() {
    List<Quantity> free = signal.freePitches();
    if (free.size() > 1 || !free.isEmpty() && signal.path().pitches().size() > 1) {
      throw new NotAnalysable("the reference mixes a carrier that runs freely with another");
    }
    return free.stream().findFirst();
  }

  /** The frequency of the trains' oscillator, if they have exactly one. */
  public Optional<Quantity> pitch() {
    Map<Integer, Quantity> pitches = signal.path().pitches();
    return pitches.size() == 1 ? pitches.values().stream().findFirst() : Optional.empty();
  }

  /**
   * In seconds: how far the sample grid can move a train. A carrier keeps the exact time of the
   * pulse that restarts it, but the edge that strikes a ringing circuit waits for the next sample.
   */
  public double jitter() {
    boolean onGrid = wiring.line() == Math.rint(wiring.line());
    return onGrid || !signal.path().pitches().isEmpty() ? 0 : 1 / wiring.rate();
  }

  /**
   * The trains, as a comparator that runs at this frequency sees them. Absent if they have too
   * little at that frequency to give a phase, and an empty list if the channel falls silent.
   */
  public Optional<List<Train>> at(double hertz) {
    List<Burst> bursts = bursts(hertz / wiring.rate());
    if (!bursts.isEmpty() || !hasPulsed()) {
      signal.requireRepeating();
    }
    double strongest = bursts.stream().mapToDouble(Burst::size).max().orElse(0);
    List<Burst> strong = bursts.stream().filter(each -> each.size() > FAINT * strongest).toList();
    if (strong.stream().anyMatch(each -> each.sum().norm() < IN_TUNE * each.size())) {
      return Optional.empty();
    }
    return Optional.of(strong.stream().map(each -> each.asTrain(hertz, wiring.rate())).toList());
  }

  /** A time since one single pulse is more likely a late start than a train that has died away. */
  private boolean hasPulsed() {
    return signal
        .endlessTime()
        .filter(since -> timetable.track(since.input(0)).countAt(signal.settled()) < 2)
        .isEmpty();
  }

  /** One round, from the start of a train, so that each is taken whole. */
  private List<Burst> bursts(double speed) {
    Map<List<Double>, Slice> known = new HashMap<>();
    List<Burst> bursts = new ArrayList<>();
    long late = signal.settled() + (long) (RINGING * wiring.line());
    long change = timetable.nextAfter(late, signal.path().timing());
    long from = change == Long.MAX_VALUE ? late : change;
    long end = from + timetable.period();
    long begun = from;
    while (true) {
      long start = from;
      long next = timetable.nextAfter(from, signal.path().timing());
      long to = Math.min(next, from + (long) Math.ceil(wiring.line()));
      Slice slice =
          known.computeIfAbsent(signal.key(from - LOOK_BACK, to), key -> slice(start, to, speed));
      boolean goesOn = from - begun >= wiring.line() - 1 && slice.burst.size() > SILENT;
      if (slice.onset || restartsAt(from) || goesOn) {
        if (bursts.isEmpty()) {
          end = from + timetable.period();
        } else if (from >= end) {
          break;
        }
        begun = from;
        bursts.add(Burst.none(from));
      } else if (from > end + 2 * wiring.line()) {
        break;
      }
      if (!bursts.isEmpty()) {
        bursts.add(bursts.remove(bursts.size() - 1).plus(slice.burst, from, speed));
      }
      from = to;
    }
    return bursts.stream().filter(burst -> !(burst.size() <= SILENT)).toList();
  }

  private boolean restartsAt(long sample) {
    return signal.path().pitches().keySet().stream()
        .map(wiring::node)
        .anyMatch(
            carrier ->
                carrier.inputs().size() > 1 && timetable.track(carrier.input(1)).changesAt(sample));
  }

  private Slice slice(long from, long to, double speed) {
    Samples samples = signal.between(from - LOOK_BACK, to);
    double peak = samples.peak(LOOK_BACK, samples.length());
    if (!Double.isFinite(peak)) {
      throw new NotAnalysable("the reference is not a finite number");
    }
    return new Slice(
        peak > SILENT && peak > ONSET * samples.peak(0, LOOK_BACK),
        Burst.of(samples, LOOK_BACK, speed));
  }
}
