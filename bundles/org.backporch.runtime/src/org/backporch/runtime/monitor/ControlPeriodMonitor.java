package org.backporch.runtime.monitor;

import java.util.Map;

/**
 * A control period lies within its blanking and after the sync block, at every sample. Folded onto
 * one field, the periods and the sync blocks together fit in the raster's field blanking.
 */
public final class ControlPeriodMonitor extends Monitor {
  private static final String OUTSIDE = "control-period-outside-blanking";
  private static final String IN_SYNC = "control-period-in-sync";
  private static final long NEVER = -1;

  /** Each end of a span is rounded to a sample. */
  private static final double ROUNDING = 2;

  /** A recovered field counts as locked while its length is within this share of the raster's. */
  private static final double LOCKED = 0.01;

  /** A design may leave out periods, so a pause of more fields than this is told, but no breach. */
  private static final int SPARSE = 8;

  /** Seconds by which a line oscillator may wander as it follows a signal. */
  private static final double WANDER = 2e-6;

  /**
   * The names of three logic outputs.
   *
   * @param rasterBlanking in seconds; infinite where the raster does not give it
   * @param recovered whether the timing follows a signal, so that it must lock in first
   */
  public record Spec(
      String period,
      String blanking,
      String sync,
      double rasterBlanking,
      boolean recovered,
      Timebase timebase)
      implements MonitorSpec {
    @Override
    public Monitor start() {
      return new ControlPeriodMonitor(this);
    }
  }

  /** The samples at which something was wrong, since the last time that they were judged. */
  private static final class Stray {
    private long first = NEVER;
    private long length;

    void add(long sample) {
      first = first == NEVER ? sample : first;
      length += sample == first + length ? 1 : 0;
    }

    void clear() {
      first = NEVER;
      length = 0;
    }
  }

  private final Spec spec;
  private final double field;
  private final double allowed;
  private final Stray outside = new Stray();
  private final Stray inSync = new Stray();
  private final Stray lateSync = new Stray();
  private long lastPeriod = NEVER;
  private boolean wasBlanking;
  private boolean wasSync;
  private boolean wasPeriod;
  private long seen;

  /** Where the fold starts: the first sync block or period, or else the latest sync block. */
  private long anchor = NEVER;

  private double earliest;
  private double latest;
  private long overflow = NEVER;
  private long lastFieldLength;
  private long periodsPending;
  private long periods;

  private ControlPeriodMonitor(Spec spec) {
    super(spec.timebase);
    this.spec = spec;
    field = spec.timebase.samplesPerField();
    allowed = spec.rasterBlanking * spec.timebase.sampleRate();
  }

  @Override
  public void observe(Map<String, float[]> outputs, long start, int count) {
    float[] period = outputs.get(spec.period);
    float[] blanking = outputs.get(spec.blanking);
    float[] sync = outputs.get(spec.sync);
    for (int i = 0; i < count; i++) {
      boolean on = period[i] != 0;
      boolean syncing = sync[i] != 0;
      if (on || syncing) {
        look(start + i, on, syncing, blanking[i] != 0 || wasBlanking);
      }
      wasPeriod = on;
      wasSync = syncing;
      wasBlanking = blanking[i] != 0;
    }
    seen = start + count;
  }

  private void look(long sample, boolean on, boolean syncing, boolean blanked) {
    findField(sample, syncing);
    periodsPending += on && !wasPeriod ? 1 : 0;
    if (on && !blanked) {
      outside.add(sample);
    }
    if (on && syncing) {
      inSync.add(sample);
    } else if (syncing && lastPeriod != NEVER && sample - lastPeriod < field / 2) {
      lateSync.add(sample);
    }
    lastPeriod = on ? sample : lastPeriod;
    fold(sample);
  }

  private void findField(long sample, boolean syncing) {
    if (spec.recovered && syncing && !wasSync && (anchor == NEVER || sample - anchor > field / 2)) {
      endRecoveredField(sample);
    } else if (!spec.recovered && anchor == NEVER) {
      anchor = sample;
    }
  }

  private void fold(long sample) {
    double place = sample - anchor - field * Math.rint((sample - anchor) / field);
    earliest = Math.min(earliest, place);
    latest = Math.max(latest, place);
    if (overflow == NEVER && extent() > allowed + ROUNDING) {
      overflow = sample;
    }
  }

  private double extent() {
    return latest - earliest + 1;
  }

  /** A field is judged once it and the one before have shown that the timing is locked. */
  private void endRecoveredField(long sample) {
    long length = anchor == NEVER ? 0 : sample - anchor;
    double off = Math.max(Math.abs(length - field), Math.abs(lastFieldLength - field));
    if (off <= LOCKED * field) {
      judge(ROUNDING + off + WANDER * spec.timebase.sampleRate());
    }
    lastFieldLength = length;
    anchor = sample;
    outside.clear();
    inSync.clear();
    lateSync.clear();
    earliest = 0;
    latest = 0;
    overflow = NEVER;
    periodsPending = 0;
  }

  private void judge(double slack) {
    periods += periodsPending;
    periodsPending = 0;
    if (outside.first != NEVER) {
      stray(OUTSIDE, outside, "is outside field blanking");
    }
    if (inSync.first != NEVER) {
      stray(IN_SYNC, inSync, "overlaps the field sync block");
    }
    if (lateSync.first != NEVER && extent() <= allowed + slack) {
      stray(IN_SYNC, lateSync, "comes before a field sync block that goes on");
    }
    if (periods > 0 && extent() > allowed + slack) {
      report(
          OUTSIDE,
          overflow,
          "the control period leaves the raster's field blanking: with the sync block it covers "
              + spec.timebase.lengthOf(extent())
              + " of a field, but the blanking is "
              + spec.timebase.lengthOf(allowed),
          Figure.seconds(extent() / spec.timebase.sampleRate()),
          Figure.seconds(spec.rasterBlanking));
    }
  }

  private void stray(String code, Stray stray, String fault) {
    report(
        code,
        stray.first,
        "the control period " + fault + " for " + spec.timebase.lengthOf(stray.length),
        Figure.seconds(stray.length / spec.timebase.sampleRate()),
        Figure.seconds(0));
  }

  @Override
  protected Reading conclude() {
    if (!spec.recovered) {
      judge(ROUNDING);
    }
    if (periods == 0) {
      return Reading.notMeasured(
          "no control period came in "
              + spec.timebase.lengthOf(seen)
              + (spec.recovered ? " while the timing was locked" : ""));
    }
    return Reading.held(
        periods
            + (periods == 1 ? " control period in " : " control periods in ")
            + spec.timebase.lengthOf(seen)
            + (seen - lastPeriod > SPARSE * field
                ? ", but none in the last " + spec.timebase.lengthOf(seen - lastPeriod)
                : ""));
  }
}
