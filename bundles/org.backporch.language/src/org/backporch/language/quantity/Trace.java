package org.backporch.language.quantity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Every decision that was taken on quantities made from this trace's parameters. If each would go
 * the same way over a whole range, then the code that took them does the same over that range.
 */
public final class Trace {
  /** Each fork doubles the runs. */
  private static final int MOST_FORKS = 4;

  private static final int MOST_DOUBTS = 64;

  /** A formula was above zero, or else not below it. */
  private record Decision(Formula formula, boolean strictly) {}

  private record Use(Atom.Kind function, List<Formula> operands) {}

  private record Parameter(String name, ExactRange range) {}

  /** What one stretch of work relied on. */
  public static final class Reliance {
    private final Set<Decision> decisions = new LinkedHashSet<>();
    private final Set<Formula> unsure = new LinkedHashSet<>();
    private final BitSet read = new BitSet();
    private boolean opaque;
    private boolean explored;
    private long effort;

    /**
     * Whether the work used a value in a way that intervals cannot follow, such as a simulation.
     */
    public boolean isOpaque() {
      return opaque;
    }

    /** Whether the work read a range, to follow it by its own means. */
    public boolean isExploring() {
      return explored;
    }

    /** The steps of arithmetic that the work has {@linkplain Trace#charge counted}. */
    public long effort() {
      return effort;
    }

    /** Whether the work does the same throughout the trace's own ranges. */
    public boolean holds() {
      return !opaque && unsure.isEmpty();
    }

    /** The parameters' ranges are in coherent units. */
    public boolean holdsOver(Map<String, Interval> box) {
      Map<Atom, Affine> known = new HashMap<>();
      return !opaque
          && decisions.stream()
              .allMatch(
                  decision -> {
                    double low =
                        decision.formula.valueWith(atom -> atom.over(box, known)).range().low();
                    return decision.strictly ? low > 0 : low >= 0;
                  });
    }

    /** The parameters whose ranges the work read, or took unsure decisions on. */
    public Set<String> parametersIn(Trace trace) {
      return trace.namesOf(read);
    }

    /** The figures behind the decisions that may go another way. */
    public List<Doubt> doubts() {
      return doubtsBehind(unsure);
    }
  }

  private final Map<String, Interval> box;
  private final List<Boolean> script;
  private final Map<Formula, Boolean> forks = new LinkedHashMap<>();
  private final Map<Use, Atom> functions = new HashMap<>();
  private final Map<Parameter, Atom> parameters = new HashMap<>();
  private final Map<String, Atom> boxed = new HashMap<>();

  /** The first place is kept for {@link Affine#sweeping}. */
  private final List<String> names = new ArrayList<>(List.of(""));

  private final Thread owner = Thread.currentThread();
  private Reliance current = new Reliance();

  /** For parameters whose ranges are not known yet. */
  public Trace() {
    this(Map.of());
  }

  /** With the parameters' ranges, in coherent units. */
  public Trace(Map<String, Interval> box) {
    this(box, List.of());
  }

  private Trace(Map<String, Interval> box, List<Boolean> script) {
    this.box = Map.copyOf(box);
    this.script = script;
  }

  /** The same value, from now on followed as a parameter of this name. */
  public Quantity parameter(String name, Quantity value) {
    Interval range = box.getOrDefault(name, Interval.ALL);
    Atom atom =
        boxed.computeIfAbsent(name, key -> new Atom(name, indexOf(name), range, Optional.empty()));
    return value.following(Formula.of(atom, this));
  }

  /** The same, for one that may lie this far to either side. */
  public Quantity parameter(String name, Quantity value, Quantity spread) {
    ExactRange exact =
        new ExactRange(value.minus(spread.abs()).value(), value.plus(spread.abs()).value());
    Interval range = Formula.enclosing(exact.low()).hull(Formula.enclosing(exact.high()));
    Atom atom =
        parameters.computeIfAbsent(
            new Parameter(name, exact),
            key -> new Atom(name, indexOf(name), range, Optional.of(exact)));
    return value.following(Formula.of(atom, this));
  }

  private int indexOf(String name) {
    if (names.lastIndexOf(name) < 1) {
      names.add(name);
    }
    return names.lastIndexOf(name);
  }

  String nameOf(int index) {
    return names.get(index);
  }

  Set<String> namesOf(BitSet indices) {
    return indices.stream()
        .mapToObj(names::get)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  Atom atom(Atom.Kind function, List<Formula> operands) {
    return functions.computeIfAbsent(
        new Use(function, operands), key -> new Atom(function, operands));
  }

  boolean knows(Atom.Kind function, List<Formula> operands) {
    return functions.containsKey(new Use(function, operands));
  }

  /** All that was relied on since the last call. */
  public Reliance take() {
    Reliance taken = current;
    current = new Reliance();
    return taken;
  }

  /**
   * Works a figure out. If that may go differently elsewhere in the ranges, the figure is unknown,
   * and only what is decided on it suffers.
   */
  public Quantity contained(Supplier<Quantity> work) {
    Reliance outer = take();
    Reliance own = current;
    try {
      Quantity figure = work.get();
      Atom unknown = new Atom(Affine.UNKNOWN, own.read, List.copyOf(own.unsure), own.opaque);
      return own.holds() ? figure : figure.following(Formula.of(unknown, this));
    } finally {
      current = outer;
      outer.read.or(own.read);
      outer.effort += own.effort;
      outer.explored |= own.explored;
    }
  }

  /** What the present stretch of work has relied on so far. */
  public Reliance soFar() {
    return current;
  }

  /** For work that is wanted at the centre of the ranges alone. Nothing may be decided on it. */
  public <T> T atCentre(Supplier<T> work) {
    Reliance outer = take();
    try {
      return work.get();
    } finally {
      current = outer;
    }
  }

  /** A figure whose value at the centre is given, and which the caller has enclosed. */
  public Quantity enclosed(Quantity centre, Affine everywhere) {
    return centre.following(Formula.of(new Atom(everywhere, current.read, List.of(), false), this));
  }

  /** Counts steps of arithmetic, so that a proof can bound its work. */
  public void charge(long steps) {
    current.effort += steps;
  }

  /** Fresh traces, which together take every {@linkplain Quantity#branch branch} left untried. */
  public List<Trace> otherBranches() {
    List<Boolean> taken = List.copyOf(forks.values());
    List<Trace> others = new ArrayList<>();
    for (int fork = script.size(); fork < taken.size(); fork++) {
      List<Boolean> other = new ArrayList<>(taken.subList(0, fork));
      other.add(!taken.get(fork));
      others.add(new Trace(box, other));
    }
    return others;
  }

  /** The figures behind the branches that may go either way. */
  public List<Doubt> branchDoubts() {
    return doubtsBehind(forks.keySet());
  }

  /** Empty where there are too many forks, so that the caller must decide. */
  Optional<Boolean> fork(Formula condition) {
    if (!forks.containsKey(condition) && forks.size() < MOST_FORKS) {
      forks.put(condition, forks.size() >= script.size() || script.get(forks.size()));
    }
    return Optional.ofNullable(forks.get(condition));
  }

  /** A comparison that was put off, or a figure that was given up, points to what lay behind it. */
  private static List<Doubt> doubtsBehind(Set<Formula> unsure) {
    Set<Formula> seen = new LinkedHashSet<>();
    List<Doubt> doubts = new ArrayList<>();
    Deque<Formula> open = new ArrayDeque<>(unsure);
    while (!open.isEmpty() && doubts.size() < MOST_DOUBTS) {
      Formula formula = open.remove();
      if (seen.add(formula)) {
        List<Atom> covers = formula.atoms().filter(Trace::coversDoubts).toList();
        covers.forEach(atom -> open.addAll(atom.operands()));
        if (covers.size() < formula.atoms().count()) {
          doubts.add(Doubt.about(formula));
        }
      }
    }
    return doubts;
  }

  private static boolean coversDoubts(Atom atom) {
    return atom.kind() == Atom.Kind.STEP
        || atom.kind() == Atom.Kind.ENCLOSED && !atom.operands().isEmpty();
  }

  void read(Formula formula) {
    current.read.or(formula.parameters());
    current.opaque |= formula.isOpaque();
  }

  void explore(Formula formula) {
    read(formula);
    current.explored = true;
  }

  /** Work that an extension hands to another thread cannot be followed. */
  boolean isOnOtherThread() {
    return Thread.currentThread() != owner;
  }

  void decide(Formula formula, boolean strictly) {
    if (isOnOtherThread()) {
      loseSight(formula);
    } else if (current.decisions.add(new Decision(formula, strictly))
        && !formula.staysAboveZero(strictly)) {
      read(formula);
      current.unsure.add(formula);
    }
  }

  void loseSight(Formula formula) {
    read(formula);
    current.opaque = true;
  }
}
