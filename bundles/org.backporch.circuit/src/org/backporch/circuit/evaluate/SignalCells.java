package org.backporch.circuit.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.backporch.circuit.Element;

/** The reference behaviour of the elements that run at every sample. */
final class SignalCells {
  private SignalCells() {}

  /** Filters advance once in {@code stride} samples, and hold their output in between. */
  static Cell shift(Inputs in, Element.Shift shift, int stride) {
    return new ShiftCell(in, shift.samples(), stride);
  }

  static Cell fir(Inputs in, Element.Fir fir, int stride) {
    return fir.weights().size() == 1
        ? sample -> fir.weights().get(0) * in.now(0)
        : new DifferenceCell(in, fir.weights(), List.of(), stride);
  }

  static Cell biquad(Inputs in, Element.Biquad q, int stride) {
    return new DifferenceCell(in, List.of(q.b0(), q.b1(), q.b2()), List.of(q.a1(), q.a2()), stride);
  }

  static Cell phase(Inputs in, Element.Phase phase, double rate) {
    return new PhaseCell(in, phase.base().toDouble(), rate);
  }

  static Cell store(Inputs in, Element.Store store) {
    return new StoreCell(in, store.cells());
  }

  /** Lagrange's formula, written out. */
  static Cell glide(Inputs in, int longest, double rate) {
    int points = 2 * (Element.Glide.SHORTEST + 1);
    double[] ring = new double[longest + points];
    return sample -> {
      ring[(int) (sample % ring.length)] = in.now(0);
      double delay = Math.max(Element.Glide.SHORTEST, Math.min(longest, in.now(1) * rate));
      int newest = (int) delay - Element.Glide.SHORTEST;
      double sum = 0;
      for (int age = newest; age < newest + points; age++) {
        double weight = 1;
        for (int other = newest; other < newest + points; other++) {
          weight *= other == age ? 1 : (delay - other) / (age - other);
        }
        sum += weight * ring[Math.floorMod(sample - age, ring.length)];
      }
      return sum;
    };
  }

  /** Box and Muller's method on two halves of the JDK's SplitMix64 stream. */
  static double gaussian(long seed, long sample) {
    long key = new SplittableRandom(seed).nextLong();
    long bits = new SplittableRandom(key + sample * 0x9E3779B97F4A7C15L).nextLong();
    double radius = Math.sqrt(-2 * Math.log(((bits >>> 32) + 0.5) / 0x1p32));
    return radius * Math.sin(2 * Math.PI * (bits & 0xFFFFFFFFL) / 0x1p32);
  }

  private static final class ShiftCell implements Cell {
    private final Inputs in;
    private final double[] ring;
    private final int stride;

    ShiftCell(Inputs in, int length, int stride) {
      this.in = in;
      this.ring = new double[length];
      this.stride = stride;
    }

    @Override
    public double output(long sample) {
      return sample % stride == 0 ? ring[(int) (sample / stride % ring.length)] : in.ownLastValue();
    }

    @Override
    public void remember(long sample) {
      if (sample % stride == 0) {
        ring[(int) (sample / stride % ring.length)] = in.now(0);
      }
    }

    @Override
    public Runnable save() {
      return Cell.saved(ring);
    }

    @Override
    public void describe(long sample, DoubleConsumer times, DoubleConsumer values) {
      IntStream.range(0, ring.length)
          .forEach(age -> values.accept(ring[(int) ((sample / stride + age) % ring.length)]));
    }
  }

  /** The difference equation, written out. */
  private static final class DifferenceCell implements Cell {
    private final Inputs in;
    private final double[] forward;
    private final double[] back;
    private final double[] inputs;
    private final double[] outputs;
    private final int stride;

    DifferenceCell(Inputs in, List<Double> forward, List<Double> back, int stride) {
      this.in = in;
      this.forward = forward.stream().mapToDouble(Double::doubleValue).toArray();
      this.back = back.stream().mapToDouble(Double::doubleValue).toArray();
      inputs = new double[forward.size()];
      outputs = new double[back.size() + 1];
      this.stride = stride;
    }

    @Override
    public double output(long sample) {
      if (sample % stride == 0) {
        push(inputs, in.now(0));
        push(outputs, dot(forward, inputs) - dot(back, outputs));
      }
      return outputs[0];
    }

    @Override
    public Runnable save() {
      return Cell.saved(inputs, outputs);
    }

    @Override
    public void describe(long sample, DoubleConsumer times, DoubleConsumer values) {
      Arrays.stream(outputs).forEach(values);
    }

    private static void push(double[] history, double newest) {
      System.arraycopy(history, 0, history, 1, history.length - 1);
      history[0] = newest;
    }

    private static double dot(double[] weights, double[] history) {
      double sum = 0;
      for (int age = 0; age < weights.length; age++) {
        sum += weights[age] * history[age];
      }
      return sum;
    }
  }

  private static final class PhaseCell implements Cell {
    private final Inputs in;
    private final double base;
    private final double rate;
    private double deviation;
    private long last;

    PhaseCell(Inputs in, double base, double rate) {
      this.in = in;
      this.base = base;
      this.rate = rate;
    }

    @Override
    public double output(long sample) {
      double step = (base + deviation) / rate;
      double turns =
          in.fires(1) ? (sample - in.now(1)) * step : in.ownLastValue() + (sample - last) * step;
      return turns - Math.floor(turns);
    }

    @Override
    public void remember(long sample) {
      deviation = in.now(0);
      last = sample;
    }
  }

  private static final class StoreCell implements Cell {
    private final Inputs in;
    private final double[] cells;

    StoreCell(Inputs in, int size) {
      this.in = in;
      cells = new double[size];
    }

    private boolean addressed() {
      return in.now(0) >= 0 && in.now(0) < cells.length;
    }

    @Override
    public double output(long sample) {
      return addressed() ? cells[(int) in.now(0)] : 0;
    }

    @Override
    public void remember(long sample) {
      if (addressed() && in.now(2) != 0) {
        cells[(int) in.now(0)] = in.now(1);
      }
    }
  }
}
