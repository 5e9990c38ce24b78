package org.backporch.checks.rules;

import java.util.List;
import java.util.OptionalLong;
import org.backporch.checks.timing.Machine;
import org.backporch.checks.timing.Occurrences;
import org.backporch.checks.timing.Step;
import org.backporch.checks.timing.Watcher;
import org.backporch.circuit.Node;

/** Looks for a control period outside its blanking, or not after the sync block. */
final class ControlPeriodWatcher implements Watcher<ControlPeriodWatcher.Past> {
  /**
   * What a path remembers.
   *
   * @param blanked whether the blanking was on in the step before
   * @param hadPeriod whether this field's period has begun
   */
  record Past(boolean blanked, boolean hadPeriod) {}

  /** In samples. Each end of a gate is seen up to a sample late. */
  private static final int SLACK = 2;

  private final Node period;
  private final Node blanking;
  private final Node sync;
  private final double field;
  private final double room;
  private OptionalLong first = OptionalLong.empty();
  private OptionalLong beyondRaster = OptionalLong.empty();
  private final Occurrences periods = new Occurrences();
  private boolean syncOccurs;

  // Where in the field the sync blocks and periods lie, from the first that was seen.
  private double anchor = Double.NaN;
  private double earliest;
  private double latest;

  /** A field and the raster's field blanking are in samples. */
  ControlPeriodWatcher(Node period, Node blanking, Node sync, double field, double room) {
    this.period = period;
    this.blanking = blanking;
    this.sync = sync;
    this.field = field;
    this.room = room;
  }

  @Override
  public List<Path<Past>> starts(Machine machine) {
    return List.of(new Path<>(machine.initial(), new Past(false, false)));
  }

  @Override
  public Past see(Past past, Step step) {
    boolean on = step.mayBeOn(period);
    boolean syncing = step.mayBeOn(sync);
    syncOccurs |= syncing;
    if (on) {
      periods.note(step);
    }
    if (on || syncing) {
      fold(step);
    }
    boolean justEnded = past.blanked && step.end() - step.start() == 1;
    boolean hadPeriod = on || past.hadPeriod;
    boolean misplaced = on && step.mayBeOff(blanking) && !justEnded || hadPeriod && syncing;
    if (first.isEmpty() && (misplaced || beyondRaster.isPresent())) {
      first = OptionalLong.of(step.start());
    }
    return new Past(
        !step.mayBeOff(blanking), hadPeriod && fieldOf(step.start()) == fieldOf(step.end()));
  }

  /** Fields change in the middle of the picture. */
  private long fieldOf(long sample) {
    return Math.round((sample - anchor) / field);
  }

  @Override
  public void returnsTo(long sample) {
    periods.returnsTo(sample);
  }

  private void fold(Step step) {
    anchor = Double.isNaN(anchor) ? step.start() : anchor;
    double offset = Math.IEEEremainder(step.start() - anchor, field);
    earliest = Math.min(earliest, offset);
    latest = Math.max(latest, offset + step.end() - step.start());
    if (beyondRaster.isEmpty() && extent() > room + SLACK) {
      beyondRaster = OptionalLong.of(step.start());
    }
  }

  @Override
  public OptionalLong suspicion() {
    return first;
  }

  /** It sees a breach to its end, for the message. */
  @Override
  public boolean isSatisfied(long sample) {
    return first.isPresent() && sample > first.getAsLong() + field / 2;
  }

  boolean syncOccurs() {
    return syncOccurs;
  }

  Occurrences periods() {
    return periods;
  }

  /** In samples: how much of a field the sync blocks and periods take, all fields together. */
  double extent() {
    return Math.min(field, latest - earliest);
  }

  OptionalLong beyondRaster() {
    return beyondRaster;
  }
}
