package org.backporch.checks.lock;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** One run of a loop's model, until its state repeats or it is clear that it will not. */
final class Run {
  /** In hertz: how far a locked crystal's mean over a field may be from the wanted frequency. */
  private static final double LOCKED_WITHIN = 1;

  /** In turns: how far a locked crystal's phase may swing within a field. */
  static final double LOCKED_SWING = 20 / 360.0;

  /** In fields: a run that has not locked is judged by two spans of this length. */
  private static final int SPAN = 50;

  /** In fields: how long a locked run may take to come to rest. */
  private static final int LONGEST = 400;

  /** In lines: states are compared at least this far apart. */
  private static final int LAP = 64;

  /** A state repeats when it comes back to within this share of the most that it has held. */
  private static final double REPEATS = 1e-6;

  /** The share of a state's size by which it is nudged, to see whether it comes back. */
  private static final double NUDGE = 1e-8;

  /** A nudge must die away within two to the power of this many laps. */
  private static final int SQUARINGS = 16;

  /** The crystal's phase at the end of a field, and how far it swung within the field. */
  private record Field(double seconds, double phase, double swing) {}

  private final Course course;
  private final Model model;
  private final double rate;
  private final double field;
  private final int roundsInLap;
  private final double[] state;
  private final double[] sizes;
  private final List<Field> fields = new ArrayList<>();
  private long sample;
  private double lowest;
  private double highest;
  private int restlessUntil;
  private boolean repeats;

  /** From a phase in turns. */
  Run(Course course, Model model, double phase) {
    this.course = course;
    this.model = model;
    Wiring wiring = course.path().wiring();
    rate = wiring.rate();
    field = wiring.scanning().field().toDouble() * rate;
    long round = course.round().stream().mapToLong(Course.Step::length).sum();
    roundsInLap = (int) Math.ceil(LAP * wiring.line() / round);
    state = model.startingAt(phase);
    sizes = new double[state.length];
    lowest = phase;
    highest = phase;
    fields.add(new Field(0, phase, 0));
    course.once().forEach(this::advance);
    int first = fields.size();
    for (int laps = 0; !repeats && (laps < 4 || fields.size() - first <= patience()); laps++) {
      double[] before = state.clone();
      lap();
      repeats = isNear(before);
    }
    for (int seen = fields.size(); repeats && fields.size() < seen + 3; ) {
      lap();
    }
  }

  private int patience() {
    return restlessUntil > Capture.MOST_FIELDS ? 3 * SPAN : LONGEST;
  }

  private void lap() {
    for (int count = 0; count < roundsInLap; count++) {
      course.round().forEach(this::advance);
    }
  }

  private void advance(Course.Step step) {
    model.advance(state, step);
    sample += step.length();
    for (int index = 1; index < state.length; index++) {
      sizes[index] = Math.max(sizes[index], Math.abs(state[index]));
    }
    double phase = state[Model.PHASE];
    lowest = Math.min(lowest, phase);
    highest = Math.max(highest, phase);
    if (sample >= fields.size() * field) {
      fields.add(new Field(sample / rate, phase, highest - lowest));
      int last = fields.size() - 1;
      if (!(Math.abs(offBy(last - 1, last)) <= LOCKED_WITHIN && highest - lowest <= LOCKED_SWING)) {
        restlessUntil = last;
      }
      lowest = phase;
      highest = phase;
    }
  }

  private double sizeOf(int index) {
    return index == Model.PHASE || sizes[index] == 0 ? 1 : sizes[index];
  }

  private boolean isNear(double[] other) {
    for (int index = 0; index < state.length; index++) {
      if (!(Math.abs(state[index] - other[index]) <= REPEATS * sizeOf(index))) {
        return false;
      }
    }
    return true;
  }

  private double offBy(int from, int to) {
    Field first = fields.get(from);
    Field last = fields.get(to);
    return (last.phase - first.phase) / (last.seconds - first.seconds);
  }

  /** Whether the state has come to repeat with the trains, with no cycle slipped. */
  boolean repeats() {
    return repeats;
  }

  /** Whether the crystal was still not locked in one of the last two fields. */
  boolean isRestless() {
    return restlessUntil >= fields.size() - 2;
  }

  /** How many fields it took to lock, counting the one in which it did. */
  int fieldsToLock() {
    return Math.max(1, restlessUntil);
  }

  /** In hertz, over the last span (0) or the one before it (1). For a run that does not repeat. */
  double offBy(int spansAgo) {
    int end = fields.size() - 1 - spansAgo * SPAN;
    return offBy(end - SPAN, end);
  }

  /** In turns: the widest swing within a field, over the same spans, or else once it repeats. */
  double swing(int spansAgo) {
    int end = fields.size() - spansAgo * SPAN;
    return fields.subList(end - (repeats ? 2 : SPAN), end).stream()
        .mapToDouble(Field::swing)
        .max()
        .orElseThrow();
  }

  /** Whether, in one more round, a limiter acts. */
  boolean restsOnLimit() {
    double[] copy = state.clone();
    boolean limited = false;
    for (Course.Step step : course.round()) {
      model.advance(copy, step);
      limited |= model.isLimited();
    }
    return limited;
  }

  /** The steepest step of a characteristic where the loop rests, as a share of the widest swing. */
  double steepness() {
    double[] copy = state.clone();
    double step = 0;
    double swing = 0;
    for (Course.Step each : course.round()) {
      for (List<Course.Reading> readings : List.of(each.sampled(), each.averaged())) {
        for (Course.Reading reading : readings) {
          Characteristic curve = reading.characteristic();
          step = Math.max(step, curve.stepNear(copy[Model.PHASE] + reading.origin()));
          swing = Math.max(swing, curve.swing());
        }
      }
      model.advance(copy, each);
    }
    return step / swing;
  }

  /** Whether the loop, linearised where it rests, makes every small disturbance die away. */
  boolean isStable() {
    RealMatrix growth = MatrixUtils.createRealMatrix(state.length, state.length);
    double[] plain = lapAfterNudge(0, 0);
    for (int nudged = 0; nudged < state.length; nudged++) {
      double[] moved = lapAfterNudge(nudged, NUDGE * sizeOf(nudged));
      for (int index = 0; index < state.length; index++) {
        growth.setEntry(index, nudged, (moved[index] - plain[index]) / (NUDGE * sizeOf(index)));
      }
    }
    for (int count = 0; count < SQUARINGS; count++) {
      growth = growth.multiply(growth);
    }
    return growth.getFrobeniusNorm() < 1e-3;
  }

  private double[] lapAfterNudge(int index, double by) {
    double[] copy = state.clone();
    copy[Model.PHASE] = Signal.fraction(copy[Model.PHASE]);
    copy[index] += by;
    for (int count = 0; count < roundsInLap; count++) {
      course.round().forEach(step -> model.advance(copy, step));
    }
    return copy;
  }
}
