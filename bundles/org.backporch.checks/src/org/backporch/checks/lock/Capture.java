package org.backporch.checks.lock;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Whether a loop pulls in and stays locked. Its model runs from the real start, and again from
 * other phases with more and with less gain, so that no answer hangs on luck or on the model's own
 * small errors.
 */
final class Capture {
  /** A loop that needs longer is left to the simulator. */
  static final int MOST_FIELDS = 12;

  /** In turns. Just off zero, where a loop with no detuning could balance on an unstable point. */
  private static final double START = 0.001;

  private static final List<Double> OTHER_GAINS = List.of(0.9, 1.1);
  private static final int START_PHASES = 4;

  /** A characteristic with a steeper step than this share of its swing has no known slope. */
  private static final double STEEPEST = 1 / 3.0;

  /** In turns: how far the phase may roam under a comparator that switches. */
  private static final double MOST_DITHER = 12 / 360.0;

  /** In hertz: a crystal that stays further off than this is surely slipping. */
  private static final double SLIPPING = 5;

  /** In hertz: how much the mean of a beat can differ between spans that hold no whole number. */
  private static final double BEAT_ERROR = 1;

  private final Course course;
  private final double offset;
  private final Run real;

  /** The offset is how far the fixed part of the crystal's frequency lies above the wanted one. */
  Capture(Course course, double offset) {
    this.course = course;
    this.offset = offset;
    real = run(START, 1);
  }

  private Run run(double phase, double gain) {
    return new Run(course, new Model(course.path(), offset, gain, true), phase);
  }

  /** What is wrong, if the loop surely never locks. */
  Optional<String> fault() {
    if (holdsAtEveryGain(Capture::slips)) {
      double hertz = real.offBy(0);
      return Optional.of(
          "the loop never pulls the crystal in: it goes on slipping cycles, "
              + Quantity.near(Math.rint(Math.abs(hertz)), Dimension.FREQUENCY)
              + (hertz > 0 ? " above" : " below")
              + " the wanted carrier; check the loop's gain and signs, and when it samples");
    } else if (holdsAtEveryGain(Capture::hunts)) {
      return Optional.of(
          "the loop is unstable: the crystal's phase goes on swinging by "
              + degrees(real.swing(0))
              + ", where "
              + degrees(Run.LOCKED_SWING)
              + " is allowed; lower the loop's gain or damp it");
    }
    return Optional.empty();
  }

  private static String degrees(double turns) {
    return Math.round(360 * turns) + "°";
  }

  private boolean holdsAtEveryGain(Predicate<Run> test) {
    return test.test(real) && OTHER_GAINS.stream().map(gain -> run(START, gain)).allMatch(test);
  }

  private static boolean slips(Run run) {
    return !run.repeats()
        && Math.abs(run.offBy(0)) > Math.max(SLIPPING, Math.abs(run.offBy(1)) - BEAT_ERROR);
  }

  private static boolean hunts(Run run) {
    return !run.repeats()
        && Math.abs(run.offBy(0)) < SLIPPING
        && Math.abs(run.offBy(1)) < SLIPPING
        && run.swing(0) > Math.max(2 * Run.LOCKED_SWING, 0.99 * run.swing(1));
  }

  /** The longest that any of the runs takes. Throws {@link NotAnalysable} unless all lock. */
  int fieldsToLock() {
    int fields = fieldsToLock(real, "");
    for (double gain : OTHER_GAINS) {
      for (int start = 0; start < START_PHASES; start++) {
        Run run = run(START + (double) start / START_PHASES, gain);
        fields =
            Math.max(
                fields, fieldsToLock(run, "from another phase, or with 10 % more or less gain, "));
      }
    }
    if (!course.isSmooth()) {
      requireLittleDither();
    }
    return fields;
  }

  /**
   * A comparator that switches has a staircase for a characteristic, and the loop roams a stair.
   */
  private void requireLittleDither() {
    Run run = new Run(course, new Model(course.path(), offset, 1, false), START);
    if (!(run.swing(0) <= MOST_DITHER)) {
      throw new NotAnalysable(
          "the comparator's output moves in steps too coarse to hold the phase");
    }
  }

  private static int fieldsToLock(Run run, String when) {
    Optional<String> doubt = doubtAbout(run);
    if (doubt.isPresent()) {
      throw new NotAnalysable(when + doubt.get());
    }
    return run.fieldsToLock();
  }

  private static Optional<String> doubtAbout(Run run) {
    if (!run.repeats()) {
      return Optional.of("the loop does not come to rest");
    } else if (run.isRestless()) {
      return Optional.of("the crystal's phase wanders within each round of the trains");
    } else if (run.fieldsToLock() > MOST_FIELDS) {
      return Optional.of("the loop takes " + run.fieldsToLock() + " fields to lock");
    } else if (run.restsOnLimit()) {
      return Optional.of("only a limiter holds the loop, so it may be unstable");
    } else if (!(run.steepness() <= STEEPEST)) {
      return Optional.of("the comparator's output jumps at the phase where the loop rests");
    }
    return run.isStable() ? Optional.empty() : Optional.of("the loop rests, but is not stable");
  }
}
