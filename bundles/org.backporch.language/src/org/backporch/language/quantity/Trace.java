package org.backporch.language.quantity;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Every decision that was taken on quantities made from this trace's parameters. If each would go
 * the same way over a whole range, then the code that took them does the same over that range.
 */
public final class Trace {
  /** The sign that a formula had. */
  private record Decision(Formula formula, int sign) {}

  /** What one stretch of work relied on. */
  public static final class Reliance {
    private final Set<Decision> decisions = new HashSet<>();
    private boolean opaque;

    /**
     * Whether the work used a value in a way that intervals cannot follow, such as a simulation.
     */
    public boolean isOpaque() {
      return opaque;
    }

    /** The parameters' ranges are in coherent units. */
    public boolean holdsOver(Map<String, Interval> box) {
      return !opaque
          && decisions.stream()
              .allMatch(
                  decision -> {
                    Interval range = decision.formula.over(box);
                    return decision.sign > 0
                        ? range.low() > 0
                        : decision.sign < 0 && range.high() < 0;
                  });
    }
  }

  private final Map<String, Interval> box;
  private Reliance current = new Reliance();

  /** For parameters whose ranges are not known yet. */
  public Trace() {
    this(Map.of());
  }

  /** With the parameters' ranges, in coherent units. */
  public Trace(Map<String, Interval> box) {
    this.box = Map.copyOf(box);
  }

  Interval rangeOf(Formula formula) {
    return box.isEmpty() ? Interval.ALL : formula.over(box);
  }

  /** The same value, from now on followed as a parameter of this name. */
  public Quantity parameter(String name, Quantity value) {
    return value.following(Formula.of(Formula.Kind.PARAMETER, name, List.of(), this));
  }

  /** All that was relied on since the last call. */
  public Reliance take() {
    Reliance taken = current;
    current = new Reliance();
    return taken;
  }

  void decide(Formula formula, int sign) {
    current.decisions.add(new Decision(formula, sign));
  }

  void loseSight() {
    current.opaque = true;
  }
}
