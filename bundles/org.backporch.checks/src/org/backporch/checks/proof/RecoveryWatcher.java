package org.backporch.checks.proof;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.checks.analysis.LineStepper;
import org.backporch.checks.timing.Enclosure;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.State;
import org.backporch.checks.timing.Step;
import org.backporch.checks.timing.Watcher;
import org.backporch.circuit.Node;

/** Makes the clock slip wherever it may, and looks for logic that is out of step too late. */
final class RecoveryWatcher implements Watcher<RecoveryWatcher.Course> {
  /** A slip at a sample of the run. */
  record Slipped(LineStepper.Slip slip, long sample) {}

  /** The way to a state: how the registers started, and the slips since. */
  record Trail(List<Enclosure> start, List<Slipped> slips) {}

  /**
   * @param age the samples since the start or the last slip, up to the deadline
   * @param newGap whether a pulse has just come, so that an extra one would now do something new
   */
  record Course(long age, boolean newGap, Trail trail) {}

  private static final int MOST_SUSPECTS = 8;

  private final Slips.Open circuit;
  private final Node inStep;
  private final StartStates starts;
  private final long deadline;
  private final Set<Trail> suspects = new LinkedHashSet<>();
  private OptionalLong first = OptionalLong.empty();
  private long longestOut;

  /** The deadline is in samples. */
  RecoveryWatcher(Slips.Open circuit, Node inStep, StartStates starts, long deadline) {
    this.circuit = circuit;
    this.inStep = inStep;
    this.starts = starts;
    this.deadline = deadline;
  }

  @Override
  public List<Path<Course>> starts(Machine machine) {
    List<Path<Course>> paths = new ArrayList<>();
    for (List<Enclosure> values : starts.combinations()) {
      State state = machine.initial();
      for (int index = 0; index < values.size(); index++) {
        state = machine.forced(state, starts.registers().get(index), values.get(index));
      }
      paths.add(new Path<>(state, new Course(0, false, new Trail(values, List.of()))));
    }
    return paths;
  }

  @Override
  public List<Path<Course>> branches(Path<Course> path, Machine machine, long end) {
    if (path.memory().age < deadline) {
      return List.of();
    }
    List<Path<Course>> slipped = new ArrayList<>();
    State state = path.state();
    if (machine.advance(state, end).stream()
        .anyMatch(move -> move.step().mayBeOn(circuit.clock()))) {
      for (Machine.Move move :
          machine.advance(machine.forced(state, circuit.keeping(), Enclosure.of(false)), end)) {
        State onward = machine.forced(move.next(), circuit.keeping(), Enclosure.of(true));
        slipped.add(new Path<>(onward, after(LineStepper.Slip.LOST, path, move.step())));
      }
    }
    if (path.memory().newGap || machine.startsGap(state)) {
      for (Machine.Move move : machine.advanceWithExtra(state, end)) {
        slipped.add(new Path<>(move.next(), after(LineStepper.Slip.EXTRA, path, move.step())));
      }
    }
    return slipped;
  }

  private Course after(LineStepper.Slip slip, Path<Course> path, Step step) {
    Trail trail = path.memory().trail;
    List<Slipped> slips =
        Stream.concat(trail.slips.stream(), Stream.of(new Slipped(slip, step.start()))).toList();
    return see(new Course(0, false, new Trail(trail.start, slips)), step);
  }

  @Override
  public Course see(Course before, Step step) {
    long age = before.age + step.end() - step.start();
    if (step.mayBeOff(inStep)) {
      longestOut = Math.max(longestOut, age);
      if (age > deadline && suspects.size() < MOST_SUSPECTS) {
        suspects.add(before.trail);
        first = first.isPresent() ? first : OptionalLong.of(step.start());
      }
    }
    boolean newGap = age >= deadline && (step.hasPulse() || before.age < deadline);
    return new Course(Math.min(deadline, age), newGap, before.trail);
  }

  @Override
  public Object key(Course course) {
    return course.newGap;
  }

  /** Of two ways to one state, the older has less time left, so it is the one to follow. */
  @Override
  public boolean covers(Course known, Course arriving) {
    return known.age >= arriving.age;
  }

  @Override
  public OptionalLong suspicion() {
    return first;
  }

  Set<Trail> suspects() {
    return suspects;
  }

  /** In samples. */
  long longestOut() {
    return longestOut;
  }
}
