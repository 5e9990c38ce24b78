package org.backporch.circuit.evaluate;

import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import org.backporch.circuit.Element;
import org.backporch.language.quantity.Quantity;

/** The reference behaviour of pulses and of what they clock. */
final class PulseCells {
  private PulseCells() {}

  static Cell clock(Element.Clock clock, Quantity sampleRate) {
    return new ClockCell(clock, sampleRate);
  }

  static Cell timer(Inputs in, double rate) {
    return new TimerCell(in, rate);
  }

  static Cell elapsed(Inputs in, double rate, boolean stopped) {
    return new ElapsedCell(in, rate, stopped);
  }

  static Cell crossing(Inputs in, boolean zeroCounts) {
    return sample -> {
      double before = in.before(0);
      double now = in.now(0);
      boolean rises = zeroCounts ? before < 0 && now >= 0 : before <= 0 && now > 0;
      return rises && sample > 0 ? sample - now / (now - before) : Cell.NO_PULSE;
    };
  }

  static double register(Inputs in) {
    for (int clock = 0; clock < in.count(); clock += 2) {
      if (in.fires(clock)) {
        return in.before(clock + 1);
      }
    }
    return in.ownLastValue();
  }

  private static final class ClockCell implements Cell {
    private final double start;
    private final double period;
    private long count;
    private double next;

    ClockCell(Element.Clock clock, Quantity sampleRate) {
      start = clock.start().times(sampleRate).toDouble();
      period =
          clock.frequency().isZero()
              ? Double.POSITIVE_INFINITY
              : sampleRate.over(clock.frequency()).toDouble();
      next = start;
    }

    @Override
    public double output(long sample) {
      double time = due() <= sample ? next : NO_PULSE;
      while (due() <= sample) {
        next = start + ++count * period;
      }
      return time;
    }

    @Override
    public long due() {
      return Cell.seenAt(next);
    }

    @Override
    public Runnable save() {
      long savedCount = count;
      double savedNext = next;
      return () -> {
        count = savedCount;
        next = savedNext;
      };
    }

    @Override
    public void describe(long sample, DoubleConsumer times, DoubleConsumer values) {
      times.accept(next - sample);
    }
  }

  private static final class TimerCell implements Cell {
    private final Inputs in;
    private final double rate;
    private final PriorityQueue<Double> waiting = new PriorityQueue<>();

    TimerCell(Inputs in, double rate) {
      this.in = in;
      this.rate = rate;
    }

    @Override
    public double output(long sample) {
      double time = due() <= sample ? waiting.element() : NO_PULSE;
      while (due() <= sample) {
        waiting.remove();
      }
      return time;
    }

    @Override
    public void remember(long sample) {
      if (in.fires(0)) {
        waiting.add(in.now(0) + (in.before(1) > 0 ? in.before(1) * rate : 0));
      }
    }

    @Override
    public long due() {
      return waiting.isEmpty() ? Long.MAX_VALUE : Cell.seenAt(waiting.element());
    }

    @Override
    public Runnable save() {
      List<Double> saved = List.copyOf(waiting);
      return () -> {
        waiting.clear();
        waiting.addAll(saved);
      };
    }

    @Override
    public void describe(long sample, DoubleConsumer times, DoubleConsumer values) {
      times.accept(Double.NaN);
      waiting.stream().sorted().forEach(time -> times.accept(time - sample));
    }
  }

  /** Time from the first input's pulse: to each sample, or to each pulse of the second input. */
  private static final class ElapsedCell implements Cell {
    private final Inputs in;
    private final double rate;
    private final boolean stopped;
    private double started;

    ElapsedCell(Inputs in, double rate, boolean stopped) {
      this.in = in;
      this.rate = rate;
      this.stopped = stopped;
    }

    @Override
    public double output(long sample) {
      double earlier = started;
      if (in.fires(0)) {
        started = in.now(0);
      }
      if (!stopped) {
        return (sample - started) / rate;
      }
      if (!in.fires(1)) {
        return in.ownLastValue();
      }
      return (in.now(1) - (started < in.now(1) - TIME_SLACK ? started : earlier)) / rate;
    }

    @Override
    public Runnable save() {
      double saved = started;
      return () -> started = saved;
    }

    @Override
    public void describe(long sample, DoubleConsumer times, DoubleConsumer values) {
      times.accept(started - sample);
    }
  }
}
