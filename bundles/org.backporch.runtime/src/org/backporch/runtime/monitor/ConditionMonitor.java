package org.backporch.runtime.monitor;

import java.util.List;
import java.util.Map;

/** An assumption passes the tests that it states. */
public final class ConditionMonitor extends Monitor {
  /** An output that a condition compares with constants. An open end is infinite. */
  public record Gauge(String found, double low, double high, Figure.Unit unit) {}

  /**
   * One stated test.
   *
   * @param text its condition, as it was written
   * @param holds the output of that condition
   * @param at the output that says when it is judged
   * @param atPulses whether that is a pulse, which reads the sample before it
   * @param gauges one, where the condition compares a channel with constants; otherwise none
   */
  public record Test(
      String text, String holds, String at, boolean atPulses, long inARow, List<Gauge> gauges) {}

  /** The assumption as it was written, its channel's name, and its tests. */
  public record Spec(String assumption, String channel, List<Test> tests, Timebase timebase)
      implements MonitorSpec {
    @Override
    public Monitor start() {
      return new ConditionMonitor(this);
    }
  }

  /** How one test has gone so far. */
  private final class Tally {
    private final Test test;
    private final Gauge gauge;
    private long judged;
    private long failures;
    private boolean wasAbove;
    private float lastHolds = 1;
    private float lastFound;

    Tally(Test test) {
      this.test = test;
      gauge =
          test.gauges.isEmpty()
              ? new Gauge(test.holds, 1, 1, Figure.Unit.NUMBER)
              : test.gauges.get(0);
    }

    void observe(Map<String, float[]> outputs, long start, int count) {
      float[] holds = outputs.get(test.holds);
      float[] found = outputs.get(gauge.found);
      float[] at = outputs.get(test.at);
      for (int i = 0; i < count; i++) {
        if (at[i] != 0 && !test.atPulses) {
          judge(start + i, holds[i] != 0, found[i]);
        } else if (at[i] != 0 && start + i > 0) {
          judge(start + i, lastHolds != 0, lastFound);
        }
        lastHolds = holds[i];
        lastFound = found[i];
      }
    }

    private void judge(long sample, boolean holds, double found) {
      judged++;
      boolean above = found >= gauge.high;
      failures = holds ? 0 : above == wasAbove ? failures + 1 : 1;
      wasAbove = above;
      if (failures == test.inARow && !reported(EqualityMonitor.CODE)) {
        Figure value = new Figure(found, gauge.unit);
        Figure limit = new Figure(above ? gauge.high : gauge.low, gauge.unit);
        report(
            EqualityMonitor.CODE,
            sample,
            "the assumption '"
                + spec.assumption
                + "' is false: '"
                + spec.channel
                + "' fails the test '"
                + test.text
                + "'"
                + (test.inARow > 1 ? " " + test.inARow + " times in a row" : "")
                + (test.gauges.isEmpty() ? "" : ", with " + value + " against " + limit),
            value,
            limit);
      }
    }
  }

  private final Spec spec;
  private final List<Tally> tallies;
  private long seen;

  private ConditionMonitor(Spec spec) {
    super(spec.timebase);
    this.spec = spec;
    tallies = spec.tests.stream().map(Tally::new).toList();
  }

  @Override
  public void observe(Map<String, float[]> outputs, long start, int count) {
    for (Tally tally : tallies) {
      tally.observe(outputs, start, count);
    }
    seen = start + count;
  }

  @Override
  protected Reading conclude() {
    String length = spec.timebase.lengthOf(seen);
    for (Tally tally : tallies) {
      if (tally.judged < tally.test.inARow) {
        return Reading.notMeasured(
            "the test '"
                + tally.test.text
                + "' was judged "
                + tally.judged
                + " times in "
                + length
                + ", and needs "
                + tally.test.inARow);
      }
    }
    return Reading.held("its stated test, for " + length);
  }
}
