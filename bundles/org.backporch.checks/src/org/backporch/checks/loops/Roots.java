package org.backporch.checks.loops;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.backporch.checks.loops.Stretch.Mode;

/**
 * Looks for growing modes of a loop by Nyquist's criterion: a function turns once round zero for
 * each of its roots that a path encloses. The path is halved until discs show that no factor can
 * touch zero on any piece of it, so nothing is missed between frequencies, however long the delays.
 */
final class Roots {
  /** Slower growth than this, in one step and in one trip, counts as an integrator's none. */
  private static final double NEGLIGIBLE_IN_STEP = 1e-9;

  private static final double NEGLIGIBLE_IN_TRIP = 1e-6;
  private static final double FASTEST = 100;
  private static final int HALVINGS = 16;
  private static final int NEWTON_STEPS = 30;
  private static final long MOST_WORK = 8_000_000;
  private static final int MOST_POINTS = 4096;
  private static final int MOST_PEAKS = 16;

  /** Its multiples spread evenly, and fall in step with no delay. */
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  /** What a search came to. */
  enum Outcome {
    STABLE,
    UNSTABLE,
    OPEN
  }

  private final Characteristic centre;
  private final double negligible;
  private long work;
  private long halved;
  private OptionalDouble found = OptionalDouble.empty();

  Roots(Characteristic centre) {
    this.centre = centre;
    negligible = Math.min(NEGLIGIBLE_IN_STEP, NEGLIGIBLE_IN_TRIP / centre.memory());
  }

  Outcome search() {
    // A long unstable loop has too many roots to count, but one is enough.
    OptionalInt count =
        countAbove(negligible, centre, hard -> Long.bitCount(++halved) == 1 && findsRootNear(hard));
    if (found.isPresent() || count.orElse(0) > 0 || count.isEmpty() && findsRootAtAPeak()) {
      return Outcome.UNSTABLE;
    }
    return count.equals(OptionalInt.of(0)) ? Outcome.STABLE : Outcome.OPEN;
  }

  /** Whether all loops of a family that holds this one are stable: no root can cross over. */
  boolean isStableThroughout(Characteristic family) {
    return countAbove(negligible, family, hard -> false).equals(OptionalInt.of(0));
  }

  /** For an unstable loop: the logarithm of a factor by which some mode grows in each step. */
  double growth() {
    if (found.isPresent()) {
      return found.getAsDouble();
    }
    double low = negligible;
    double high = FASTEST;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(low * high);
      if (countAbove(middle, centre, hard -> false).orElse(0) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The negative frequencies mirror the positive ones, so half of the path is enough. */
  private OptionalInt countAbove(double growth, Characteristic family, Predicate<Mode> givesUp) {
    OptionalDouble angle =
        turning(new Stretch(new Mode(growth, 0), new Mode(growth, Math.PI)), family, givesUp);
    return angle.isPresent()
        ? OptionalInt.of((int) Math.round(-angle.getAsDouble() / Math.PI))
        : OptionalInt.empty();
  }

  /** In radians. Empty where a root may lie on the path, or the work runs out. */
  private OptionalDouble turning(Stretch path, Characteristic family, Predicate<Mode> givesUp) {
    if (!family.isComplete()) {
      return OptionalDouble.empty();
    }
    Deque<Stretch> open = new ArrayDeque<>(List.of(path));
    List<Disc> last = factors(centre, Stretch.at(path.from()));
    double angle = 0;
    while (!open.isEmpty()) {
      Stretch piece = open.pop();
      if (factors(family, piece).stream().allMatch(Disc::excludesZero)) {
        List<Disc> next = factors(centre, Stretch.at(piece.to()));
        for (int factor = 0; factor < next.size(); factor++) {
          angle += last.get(factor).angleTo(next.get(factor));
        }
        last = next;
      } else if (work > MOST_WORK || isTooShort(piece) || givesUp.test(piece.middle())) {
        return OptionalDouble.empty();
      } else {
        open.push(new Stretch(piece.middle(), piece.to()));
        open.push(new Stretch(piece.from(), piece.middle()));
      }
    }
    return Double.isFinite(angle) ? OptionalDouble.of(angle) : OptionalDouble.empty();
  }

  private boolean isTooShort(Stretch piece) {
    return piece.reach() < Math.max(negligible / 1e6, 4 * Math.ulp(piece.farthest()));
  }

  private List<Disc> factors(Characteristic function, Stretch stretch) {
    work += function.cost();
    return function.factorsOver(stretch);
  }

  private Disc valueAt(Mode mode) {
    Disc product = Disc.ONE;
    for (Disc factor : factors(centre, Stretch.at(mode))) {
      product = product.times(factor);
    }
    return new Disc(product.real(), product.imaginary(), 0);
  }

  /** Tries the frequencies at which most comes back round the loop. */
  private boolean findsRootAtAPeak() {
    if (!centre.isComplete()) {
      return false;
    }
    Map<Mode, Double> returned = new LinkedHashMap<>();
    for (int point = 1; point <= Math.min(MOST_POINTS, MOST_WORK / 4 / centre.cost()); point++) {
      Mode mode = new Mode(negligible, Math.PI * (point * GOLDEN_RATIO % 1));
      returned.put(mode, valueAt(mode).minus(Disc.ONE).size());
    }
    work = 0;
    return returned.keySet().stream()
        .sorted(Comparator.<Mode, Double>comparing(returned::get).reversed())
        .limit(MOST_PEAKS)
        .anyMatch(this::findsRootNear);
  }

  /** Newton's method only suggests a root. A small path round it shows that it is there. */
  private boolean findsRootNear(Mode start) {
    Mode mode = start;
    double nudge = 1e-6 / centre.memory();
    for (int step = 0; step < NEWTON_STEPS; step++) {
      Disc value = valueAt(mode);
      Disc move = value.over(valueAt(mode.plus(nudge, 0)).minus(value)).times(Disc.of(-nudge));
      mode = mode.plus(move.real(), move.imaginary());
      if (move.size() < nudge / 1000) {
        if (mode.growth() > 2 * negligible && enclosesRoot(mode)) {
          found = OptionalDouble.of(mode.growth());
        }
        break;
      }
    }
    return found.isPresent();
  }

  private boolean enclosesRoot(Mode middle) {
    double side = Math.min(middle.growth() / 2, 0.1 / centre.memory());
    List<Mode> corners =
        List.of(
            middle.plus(side, 0),
            middle.plus(0, side),
            middle.plus(-side, 0),
            middle.plus(0, -side));
    double angle = 0;
    for (int corner = 0; corner < corners.size(); corner++) {
      Stretch edge = new Stretch(corners.get(corner), corners.get((corner + 1) % corners.size()));
      angle += turning(edge, centre, hard -> false).orElse(Double.NaN);
    }
    return angle > Math.PI;
  }
}
