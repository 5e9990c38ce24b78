package org.backporch.checks.lock;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.timing.Enclosure;
import org.backporch.checks.timing.Schedule;
import org.backporch.circuit.Node;

/**
 * What the timing logic around a loop does, for all time.
 *
 * @param repeatsFrom the sample after which all comes again in every period
 * @param period in samples
 */
record Timetable(Map<Integer, Track> tracks, long repeatsFrom, long period) {
  /** A range this narrow, in samples or as a share of a value, comes from rounding alone. */
  private static final double ROUNDING = 1e-4;

  /**
   * @param exact the nodes whose values, or whose times between samples, must be known
   * @param clocks pulses of which it matters only in which sample they come
   */
  static Timetable of(Wiring wiring, Set<Integer> exact, Set<Integer> clocks) {
    List<Node> watched =
        Stream.concat(exact.stream(), clocks.stream())
            .distinct()
            .map(wiring.wired()::node)
            .toList();
    if (watched.isEmpty()) {
      return new Timetable(Map.of(), 0, 1);
    }
    Schedule schedule = Schedule.of(wiring.wired(), wiring.scanning(), watched);
    if (!schedule.closed()) {
      throw new NotAnalysable(
          "the timing logic does not repeat within "
              + Math.round(schedule.repeatsAt() / wiring.line())
              + " lines");
    }
    Map<Integer, Track> tracks = new HashMap<>();
    for (int index = 0; index < watched.size(); index++) {
      Node node = watched.get(index);
      tracks.put(node.id(), trackOf(schedule, index, node, exact.contains(node.id())));
    }
    return new Timetable(
        tracks, schedule.repeatsFrom(), schedule.repeatsAt() - schedule.repeatsFrom());
  }

  /** A track's period leaves out its first sample and takes in its last, unlike a schedule's. */
  private static Track trackOf(Schedule schedule, int index, Node node, boolean exact) {
    LongStream.Builder samples = LongStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    double initial = schedule.atRest().get(index).map(Enclosure::centre).orElse(0.0);
    double held = initial;
    Schedule.Change again = schedule.at(schedule.repeatsAt());
    int count = schedule.changes().size();
    for (int at = 0; at <= count; at++) {
      Schedule.Change change = at < count ? schedule.changes().get(at) : again;
      Optional<Enclosure> value = change.values().get(index);
      boolean over = at == count && node.isPulse() && again.sample() != schedule.repeatsAt();
      if (value.isEmpty() || over) {
        continue;
      } else if (exact && !isExact(value.get(), node)) {
        throw Wiring.unfollowed(node, "a range of values in the timing logic");
      } else if (node.isPulse() || value.get().centre() != held) {
        held = value.get().centre();
        samples.add(at < count ? change.sample() : schedule.repeatsAt());
        values.add(node.isPulse() ? -held : held);
      }
    }
    return new Track(
        initial,
        samples.build().toArray(),
        values.build().toArray(),
        schedule.repeatsFrom(),
        schedule.repeatsAt() - schedule.repeatsFrom());
  }

  private static boolean isExact(Enclosure value, Node node) {
    return value.max() - value.min() <= ROUNDING * (node.isPulse() ? 1 : Math.abs(value.centre()));
  }

  Track track(int id) {
    return tracks.get(id);
  }

  /** The first sample after this one at which any of the nodes changes. */
  long nextAfter(long sample, Collection<Integer> ids) {
    long next = Long.MAX_VALUE;
    for (int id : ids) {
      next = Math.min(next, track(id).nextAfter(sample));
    }
    return next;
  }
}
