package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Quantity;

/**
 * All that happens to a loop from outside, for all time: the steps that come once, and the round of
 * steps that then repeats. Phases count from an ideal carrier at the wanted frequency.
 */
final class Course {
  /**
   * What a comparator gives in one step.
   *
   * @param origin the ideal carrier's phase where the characteristic's own phase is counted
   */
  record Reading(Characteristic characteristic, double origin) {
    double at(double phase, boolean smoothed) {
      return characteristic.at(phase + origin, smoothed);
    }
  }

  /**
   * From one pulse to the next. The lists follow those of the slow path.
   *
   * @param length in samples
   * @param loads for each state, the node whose value it takes as the step begins, or {@link #KEEP}
   * @param before the timing logic's states in the sample before, and {@code during} in the step
   * @param sampled empty where no state takes a value
   */
  record Step(
      int length,
      int[] loads,
      double[] before,
      double[] during,
      List<Reading> sampled,
      List<Reading> averaged) {}

  static final int KEEP = -1;

  private static final int MOST_STEPS = 400_000;
  private static final int MOST_STEPS_IN_LINE = 150;

  /** In lines: the longest step where filters or means are followed, and where they are not. */
  private static final double FINE_STEP = 1 / 8.0;

  private static final double COARSE_STEP = 16;

  /** One fast signal, with the characteristic of each different stretch of it. */
  private record Comparator(Signal signal, Map<List<Double>, Characteristic> known) {}

  private final SlowPath path;
  private final Timetable timetable;
  private final double speed;
  private final Set<Integer> cuts = new LinkedHashSet<>();
  private final List<Comparator> sampled;
  private final List<Comparator> averaged;
  private final List<Step> once;
  private final List<Step> round;

  Course(SlowPath path, Quantity wanted) {
    this.path = path;
    Wiring wiring = path.wiring();
    speed = wanted.toDouble() / wiring.rate();
    path.timed().forEach(state -> cuts.add(state.id()));
    path.averaged().forEach(fast -> cuts.addAll(fast.timing()));
    Set<Integer> exact = new LinkedHashSet<>(cuts);
    path.sampled().forEach(fast -> exact.addAll(fast.timing()));
    path.states().forEach(state -> cuts.addAll(state.inputsRead(Element.Reading.IMMEDIATE)));
    timetable = Timetable.of(wiring, exact, cuts);
    sampled = path.sampled().stream().map(this::comparator).toList();
    averaged = path.averaged().stream().map(this::comparator).toList();
    long settled = signals().mapToLong(Signal::settled).max().orElse(timetable.repeatsFrom());
    long next = timetable.nextAfter(settled, cuts);
    long from = next == Long.MAX_VALUE ? settled + 1 : next;
    once = steps(0, from);
    long length = roundLength(wanted);
    round = steps(from, from + length);
    if (round.size() > MOST_STEPS_IN_LINE * Math.max(1, length / wiring.line())) {
      throw new NotAnalysable("the loop filter would have to be followed through every sample");
    }
  }

  private Comparator comparator(FastPath fast) {
    Signal signal = new Signal(fast, timetable);
    signal.requireRepeating();
    return new Comparator(signal, new HashMap<>());
  }

  private Stream<Signal> signals() {
    return Stream.concat(sampled.stream(), averaged.stream()).map(Comparator::signal);
  }

  /** Enough periods of the logic to bring every free carrier, and the ideal one, back in phase. */
  private long roundLength(Quantity wanted) {
    Quantity period = Quantity.of(timetable.period()).over(path.wiring().graph().sampleRate());
    List<Double> slips =
        Stream.concat(Stream.of(wanted), signals().flatMap(each -> each.freePitches().stream()))
            .map(period::times)
            .map(turns -> turns.minus(turns.floor()).toDouble())
            .toList();
    for (int periods = 1; periods < MOST_STEPS; periods++) {
      int count = periods;
      if (slips.stream().allMatch(slip -> Math.abs(Math.IEEEremainder(count * slip, 1)) < 1e-9)) {
        return count * timetable.period();
      }
    }
    throw tooLong();
  }

  private static NotAnalysable tooLong() {
    return new NotAnalysable(
        "the trains and the carriers take more than " + MOST_STEPS + " steps to repeat");
  }

  private List<Step> steps(long from, long to) {
    boolean fine = !path.filters().isEmpty() || !averaged.isEmpty() || path.needsEachSample();
    long longest = (long) Math.ceil(path.wiring().line() * (fine ? FINE_STEP : COARSE_STEP));
    List<Step> steps = new ArrayList<>();
    for (long start = from; start < to; ) {
      long end = Math.min(Math.min(to, start + longest), timetable.nextAfter(start, cuts));
      Step whole = step(start, end);
      if (path.needsEachSample()) {
        split(whole, start, steps);
      } else {
        steps.add(whole);
      }
      start = end;
      if (steps.size() > MOST_STEPS) {
        throw tooLong();
      }
    }
    return steps;
  }

  /** Into parts over which no comparator's output changes. */
  private void split(Step whole, long start, List<Step> steps) {
    for (int at = 0; at < whole.length; ) {
      int length = whole.length - at;
      for (Reading reading : whole.averaged) {
        length = Math.min(length, reading.characteristic.steadyFrom(at));
      }
      steps.add(step(start + at, start + at + length));
      at += length;
    }
  }

  private Step step(long from, long to) {
    int[] loads = new int[path.states().size()];
    boolean samples = false;
    for (int index = 0; index < loads.length; index++) {
      loads[index] = loadOf(path.states().get(index), from);
      samples |= loads[index] != KEEP;
    }
    return new Step(
        (int) (to - from),
        loads,
        timedAt(from - 1),
        timedAt(from),
        samples ? readings(sampled, from - 1, from) : List.of(),
        readings(averaged, from, to));
  }

  private int loadOf(Node state, long sample) {
    for (int clock = 0; clock < state.inputs().size(); clock += 2) {
      if (timetable.track(state.input(clock)).changesAt(sample)) {
        return state.input(clock + 1);
      }
    }
    return KEEP;
  }

  private double[] timedAt(long sample) {
    double[] values = new double[path.timed().size()];
    for (int index = 0; index < values.length; index++) {
      values[index] = timetable.track(path.timed().get(index).id()).valueAt(sample);
    }
    return values;
  }

  private List<Reading> readings(List<Comparator> comparators, long from, long to) {
    List<Reading> readings = new ArrayList<>(comparators.size());
    for (Comparator each : comparators) {
      Characteristic characteristic =
          each.known.computeIfAbsent(
              each.signal.key(from, to),
              key -> new Characteristic(each.signal.between(from, to, speed), each.signal.path()));
      readings.add(new Reading(characteristic, Signal.fraction(from * speed)));
    }
    return readings;
  }

  SlowPath path() {
    return path;
  }

  List<Step> once() {
    return once;
  }

  List<Step> round() {
    return round;
  }

  Stream<Step> all() {
    return Stream.concat(once.stream(), round.stream());
  }

  boolean isSmooth() {
    return signals().allMatch(signal -> signal.path().isSmooth());
  }

  /** Whether anything that the loop reads, once it repeats, depends on the crystal's phase. */
  boolean comparesPhase() {
    return round.stream()
        .flatMap(step -> Stream.concat(step.sampled.stream(), step.averaged.stream()))
        .anyMatch(reading -> reading.characteristic.swing() > 0);
  }
}
