package org.backporch.checks.lock;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backporch.language.quantity.Interval;
import org.hipparchus.complex.Complex;

/**
 * A conservative test that a plain loop locks for every value in its ranges. It counts in radians a
 * train: the phase moves on by {@code w - a sin(phase)}, and {@code w} by {@code -b sin(phase)}.
 * Such a loop is stable for {@code 0 < b < a < 2}, and holds without a slip for {@code |w| < a}.
 */
final class RangeCriterion {
  /** As a share of its amplitude: how far any train's characteristic may be from one sine. */
  private static final double MOST_DISTORTION = 0.25;

  /** Half of the gain at which the loop turns unstable. */
  private static final double MOST_GAIN = 1;

  /** The most for {@code b / a}, which is a third of what is stable. */
  private static final double MOST_INTEGRAL = 1 / 3.0;

  /** The most for {@code w / a} where an integrator pulls the crystal in. */
  private static final double PULL_IN = 3;

  /** The most for {@code w / a} where nothing does. */
  private static final double HOLD = 0.9;

  /** An error counts as gone after this many time constants. */
  private static final double SETTLING = 5;

  private final PlainLoop loop;
  private final Course course;
  private final double spacing;
  private final double amplitude;
  private final double distortion;

  /** Throws {@link org.backporch.checks.analysis.NotAnalysable} unless the loop is plain. */
  RangeCriterion(Course course, Interval offset) {
    this.course = course;
    PlainLoop.require(course.isSmooth());
    loop = new PlainLoop(course.path(), offset);
    spacing = spacingOf(course) / course.path().wiring().rate();
    // The first reading may come from half a train.
    List<Course.Reading> readings =
        course.all().flatMap(step -> step.sampled().stream()).skip(1).toList();
    Complex sine =
        readings.stream()
            .map(each -> each.characteristic().fundamental(each.origin()))
            .reduce(Complex.ZERO, Complex::add)
            .divide(readings.size());
    amplitude = sine.norm();
    distortion =
        readings.stream()
                .mapToDouble(each -> each.characteristic().distanceFrom(sine, each.origin()))
                .max()
                .orElseThrow()
            / amplitude;
  }

  /** In samples. All of the states must take their values together, and at an even pace. */
  private static double spacingOf(Course course) {
    long shortest = Long.MAX_VALUE;
    long longest = 0;
    long since = 0;
    boolean begun = false;
    for (List<Course.Step> steps : List.of(course.once(), course.round(), course.round())) {
      for (Course.Step step : steps) {
        if (!step.sampled().isEmpty()) {
          PlainLoop.require(Arrays.stream(step.loads()).noneMatch(load -> load == Course.KEEP));
          shortest = begun ? Math.min(shortest, since) : shortest;
          longest = Math.max(longest, since);
          begun = true;
          since = 0;
        }
        since += step.length();
      }
    }
    PlainLoop.require(since <= longest && Math.abs(longest - shortest) <= 0.05 * longest);
    return longest;
  }

  /** In seconds: how long any of the loops can take to lock. Empty if the test fails. */
  Optional<Double> timeToLock() {
    Interval gain = loop.proportional();
    double perHertz = 2 * Math.PI * spacing;
    double weakest = perHertz * amplitude * (1 - distortion) * gain.abs().low();
    double strongest = perHertz * amplitude * (1 + distortion) * gain.abs().high();
    double error = perHertz * loop.detuning();
    if (!(distortion <= MOST_DISTORTION
        && weakest > 0
        && strongest <= MOST_GAIN
        && loop.spare() > 0)) {
      return Optional.empty();
    }
    return loop.integral().isPresent()
        ? withIntegral(loop.integral().get().times(gain.reciprocal()), weakest, error)
        : withoutIntegral(weakest, strongest, error);
  }

  private Optional<Double> withIntegral(Interval share, double a, double w) {
    if (!(share.low() > 0 && share.high() <= MOST_INTEGRAL && w <= Math.min(1, PULL_IN * a))) {
      return Optional.empty();
    }
    double b = a * share.low();
    // The textbook's pull-in time is w² / (a b), and a limiter can make it four times as long.
    double trains = 4 * w * w / (a * b) + SETTLING * (a / b + 2 / a);
    // Held at a limit, the phase creeps back by up to half a turn, and the integrator unwinds.
    double spare = loop.spare();
    double unwinding = spacing * Math.sqrt(2 * loop.windUp(new Reach(course)) / (b * spare));
    double limited = Double.isFinite(spare) ? 0.5 / spare + Math.min(1 / spare, unwinding) : 0;
    return Optional.of(trains * spacing + limited);
  }

  /** An RC network lowers the damping, and with it the capture range, as for a pendulum. */
  private Optional<Double> withoutIntegral(double a, double strongest, double w) {
    double lag = loop.lag() / spacing;
    double damping = 1 - strongest / 2;
    double capture = Math.min(HOLD, damping / 2 / Math.sqrt(strongest * lag));
    if (!(w <= capture * a)) {
      return Optional.empty();
    }
    double spare = Math.min(loop.spare(), (a - w) / (2 * Math.PI * spacing));
    return Optional.of(1 / spare + 2 * SETTLING * spacing * (1 / a + lag / damping));
  }
}
