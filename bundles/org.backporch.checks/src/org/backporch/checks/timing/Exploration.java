package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Takes every path through a circuit, line by line, until each has come to a state that was seen
 * before. What was not met by then can never happen.
 *
 * @param <M> what the watcher remembers along a path
 */
public final class Exploration<M> {
  /**
   * How far a search went.
   *
   * @param closed whether no new state was left
   * @param repeatsFrom where the last path had been before, if it was closed
   * @param exact whether there was one path, with nothing merged into it
   */
  public record Reach(boolean closed, long samples, long repeatsFrom, int states, boolean exact) {}

  /** Bounds the memory that a search takes. */
  private static final int MOST_STATES = 400_000;

  private static final int FIRST_LINES = 1300;
  private static final int PATIENCE = 3;

  private static final int ALWAYS_KEPT = 8192;
  private static final int THINNING = 31;

  /** Storing and comparing a state takes about as long as working out this many values. */
  private static final int WORK_OF_A_STATE = 60;

  /** Paths that split at different samples go on to one of this many points in the line. */
  private static final int MEETINGS = 16;

  private static final int PATHS_BETWEEN_PAUSES = 64;

  private final Machine machine;
  private final Checkpoints checkpoints;
  private final Watcher<M> watcher;
  private final long budget;
  private final long meeting;
  private final Map<List<Object>, Watcher.Path<M>> seen = new HashMap<>();
  private final TreeMap<Long, Map<List<Object>, Watcher.Path<M>>> waiting = new TreeMap<>();
  private final Map<List<Object>, List<Watcher.Path<M>>> linesRun = new HashMap<>();
  private long compared;
  private long followed;
  private long repeatsFrom;
  private boolean exact = true;

  private Exploration(Machine machine, Watcher<M> watcher, long budget) {
    this.machine = machine;
    this.watcher = watcher;
    this.budget = budget;
    checkpoints = machine.checkpoints();
    meeting = Math.max(1, checkpoints.startOf(1) / MEETINGS);
  }

  /** The budget is in {@link Machine#work}. The search also stops at the horizon, a sample. */
  public static <M> Reach run(Machine machine, Watcher<M> watcher, long budget, long horizon) {
    return new Exploration<>(machine, watcher, budget).run(horizon);
  }

  private Reach run(long horizon) {
    Collection<Watcher.Path<M>> frontier = watcher.starts(machine);
    long reached = 0;
    for (long line = 1; !frontier.isEmpty(); line++) {
      if (reached >= horizon || watcher.isSatisfied(reached)) {
        return new Reach(false, reached, 0, seen.size(), exact);
      }
      exact &= frontier.size() == 1;
      long end = checkpoints.startOf(line);
      Collection<Watcher.Path<M>> arrived =
          watcher.skipsRepeats() && !machine.layout().clockwork.channels().isEmpty()
              ? frontier.stream().flatMap(path -> recalled(path, end)).toList()
              : runLine(frontier, end);
      if (isSpent()) {
        return new Reach(false, reached, 0, seen.size(), exact);
      }
      frontier = unseen(arrived);
      reached = end;
    }
    return new Reach(true, reached, repeatsFrom, seen.size(), exact);
  }

  private Stream<Watcher.Path<M>> recalled(Watcher.Path<M> path, long end) {
    compared++;
    List<Object> key = checkpoints.exactKey(path.state(), end);
    key.add(path.memory());
    return linesRun.computeIfAbsent(key, any -> runLine(List.of(path), end)).stream()
        .map(onward -> new Watcher.Path<>(onward.state().at(end), onward.memory()));
  }

  /** Returns the paths as the next line starts. */
  private List<Watcher.Path<M>> runLine(Collection<Watcher.Path<M>> paths, long end) {
    List<Watcher.Path<M>> arrived = new ArrayList<>();
    paths.forEach(path -> follow(path, end, end, arrived));
    while (!waiting.isEmpty() && !isSpent()) {
      Map.Entry<Long, Map<List<Object>, Watcher.Path<M>>> next = waiting.pollFirstEntry();
      long meets = end - (end - next.getKey()) / meeting * meeting;
      long stop = meets == next.getKey() ? end : meets;
      next.getValue().values().forEach(path -> follow(path, stop, end, arrived));
    }
    return arrived.stream()
        .map(path -> new Watcher.Path<>(machine.rebased(path.state()), path.memory()))
        .toList();
  }

  private boolean isSpent() {
    // Logic on a pixel clock takes much work for each line, and must still get through two frames.
    long allowed =
        exact && seen.size() < FIRST_LINES && !machine.hasFilters() ? PATIENCE * budget : budget;
    return machine.work() + WORK_OF_A_STATE * compared > allowed || seen.size() > MOST_STATES;
  }

  /** Up to a sample of the line, or to a choice. Short of the line's end, paths wait to meet. */
  private void follow(Watcher.Path<M> first, long stop, long end, List<Watcher.Path<M>> arrived) {
    if (++followed % PATHS_BETWEEN_PAUSES == 0) {
      Pauses.pause();
    }
    Watcher.Path<M> path = first;

    while (path.state().time() < stop) {
      if (isSpent()) {
        return;
      }
      watcher.branches(path, machine, end).forEach(this::hold);
      List<Machine.Move> moves = machine.advance(path.state(), stop);
      if (moves.size() > 1) {
        for (Machine.Move move : moves) {
          hold(after(path, move));
        }
        return;
      }
      path = after(path, moves.get(0));
    }
    if (stop == end) {
      arrived.add(path);
    } else {
      hold(path);
    }
  }

  private Watcher.Path<M> after(Watcher.Path<M> path, Machine.Move move) {
    return new Watcher.Path<>(move.next(), watcher.see(path.memory(), move.step()));
  }

  private void hold(Watcher.Path<M> path) {
    exact = false;
    waiting
        .computeIfAbsent(path.state().time(), any -> new LinkedHashMap<>())
        .merge(keyOf(path), path, (known, arriving) -> joined(known, arriving).orElse(known));
  }

  private Collection<Watcher.Path<M>> unseen(Collection<Watcher.Path<M>> arrived) {
    Map<List<Object>, Watcher.Path<M>> fresh = new LinkedHashMap<>();
    for (Watcher.Path<M> path : arrived) {
      List<Object> key = keyOf(path);
      Watcher.Path<M> known = seen.get(key);
      Optional<Watcher.Path<M>> onward = known == null ? Optional.of(path) : joined(known, path);
      if (onward.isPresent()) {
        exact &= known == null;
        // A single long path is found to repeat, a little later, from a few of its states.
        if (!exact || seen.size() < ALWAYS_KEPT || compared % THINNING == 0) {
          seen.put(key, onward.get());
        }
        fresh.put(key, onward.get());
      } else {
        repeatsFrom = known.state().time();
        watcher.returnsTo(repeatsFrom);
      }
    }
    return fresh.values();
  }

  private List<Object> keyOf(Watcher.Path<M> path) {
    compared++;
    List<Object> key = checkpoints.key(path.state());
    key.add(watcher.key(path.memory()));
    return key;
  }

  /** Empty where the known path holds the arriving one. */
  private Optional<Watcher.Path<M>> joined(Watcher.Path<M> known, Watcher.Path<M> arriving) {
    Optional<State> wider = checkpoints.joined(known.state(), arriving.state());
    boolean covered = watcher.covers(known.memory(), arriving.memory());
    if (wider.isEmpty() && covered) {
      return Optional.empty();
    }
    State state =
        wider.map(machine::settled).orElseGet(() -> known.state().at(arriving.state().base));
    return Optional.of(new Watcher.Path<>(state, covered ? known.memory() : arriving.memory()));
  }
}
