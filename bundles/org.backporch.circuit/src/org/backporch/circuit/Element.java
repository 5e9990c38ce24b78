package org.backporch.circuit;

import java.util.List;
import org.backporch.language.quantity.Quantity;

/**
 * The primitives of a circuit. Sample n lies at time n. A pulse has an exact time, and is seen at
 * the first sample that is not before it.
 */
public interface Element {
  /** When an element looks at one of its inputs. */
  enum Reading {
    /** In the same sample. A loop of these alone has no meaning. */
    IMMEDIATE,
    /** At a pulse, as it was in the sample before. */
    SAMPLED,
    /** In every sample, but it shows in the output one sample later at the earliest. */
    STORED
  }

  default Reading reading(int input) {
    return Reading.IMMEDIATE;
  }

  /** A fixed value. */
  record Fixed(Quantity value) implements Element {}

  /** An input of the system. */
  record Port(String name) implements Element {}

  /** A steady value that analyses take anywhere between the bounds. Simulation uses the lower. */
  record Uncertain(Quantity low, Quantity high) implements Element {}

  /**
   * A figure for an analysis to work out from its inputs' wiring. The checks put a constant in its
   * place.
   */
  record Measured(String name, List<String> parameters) implements Element {
    @Override
    public Reading reading(int input) {
      return Reading.SAMPLED;
    }
  }

  /** Gaussian, of unit variance; a function of the seed and the sample's number. */
  record Noise(long seed) implements Element {}

  /** Pulses at {@code start + k / frequency}; only the first where the frequency is zero. */
  record Clock(Quantity frequency, Quantity start) implements Element {}

  /** Inputs: a pulse, and the time after which it is repeated. */
  record Timer() implements Element {
    @Override
    public Reading reading(int input) {
      return input == 0 ? Reading.STORED : Reading.SAMPLED;
    }
  }

  /** Inputs: a pulse, and the condition that lets it pass. */
  record Gate() implements Element {
    @Override
    public Reading reading(int input) {
      return input == 0 ? Reading.IMMEDIATE : Reading.SAMPLED;
    }
  }

  /** Either input pulse. Two in one sample become one, at the earlier time. */
  record Merge() implements Element {}

  /** A pulse at the sample where the logic input becomes true. */
  record Edge() implements Element {}

  /** A pulse where the input rises through zero, timed between samples. Made by lowering. */
  record Crossing(boolean zeroCounts) implements Element {}

  /** Inputs: pairs of a pulse and the value that it stores. The first pulse present wins. */
  record Register(Quantity initial) implements Element {
    @Override
    public Reading reading(int input) {
      return input % 2 == 0 ? Reading.IMMEDIATE : Reading.SAMPLED;
    }
  }

  /** The time since the input pulse, or since the start. */
  record Since() implements Element {}

  /** At each pulse of the second input, the exact time since the last one of the first. */
  record Stopwatch() implements Element {}

  /** Accumulates {@code base} plus the first input, modulo a turn. A second input restarts it. */
  record Phase(Quantity base) implements Element {
    @Override
    public Reading reading(int input) {
      return input == 0 ? Reading.STORED : Reading.IMMEDIATE;
    }
  }

  /** Inputs: an address, a value, and whether to write it. Gives the cell as it was before. */
  record Store(int cells) implements Element {
    @Override
    public Reading reading(int input) {
      return input == 0 ? Reading.IMMEDIATE : Reading.STORED;
    }
  }

  /** The sweep of one picture row, and the size of the picture. */
  record Sweep(Quantity duration, int columns, int rows) {}

  /**
   * Inputs: a picture, the pulse that starts a sweep, a register for its row, and a frame's end.
   */
  record Scan(int colour, Sweep sweep) implements Element {}

  /** Inputs: red, green and blue, then the last three of {@link Scan}. */
  record Display(Sweep sweep) implements Element {}

  /**
   * Inputs: a signal, and its delay, which is kept from {@link #SHORTEST} to {@code longest}
   * samples.
   */
  record Glide(int longest) implements Element {
    /** Lagrange's polynomial through eight samples needs this many ahead of the point. */
    public static final int SHORTEST = 3;
  }

  /** The frequency of its input's strongest component. It exists only for the carrier analysis. */
  record Pitch() implements Element {}

  /**
   * Inputs: a condition, when it is judged, and how often in a row it must be false to fail. It
   * holds one {@code testedBy} for its assumption, and nothing reads it.
   */
  record Test() implements Element {}

  /** A delay of at least one whole sample. Made by lowering. */
  record Shift(int samples) implements Element {
    @Override
    public Reading reading(int input) {
      return Reading.STORED;
    }
  }

  /** A transversal filter; the first weight is on the present sample. Made by lowering. */
  record Fir(List<Double> weights) implements Element {}

  /** (b0 + b1/z + b2/z²) / (1 + a1/z + a2/z²). Made by lowering. */
  record Biquad(double b0, double b1, double b2, double a1, double a2) implements Element {
    /** How far its slowest pole lies from zero. Below 1, its ringing dies away. */
    public double poleRadius() {
      double discriminant = a1 * a1 - 4 * a2;
      return discriminant < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(discriminant)) / 2;
    }
  }

  /**
   * The sine of a carrier of fixed frequency, which starts at a phase in turns. Made by the
   * generator.
   */
  record Wave(Quantity frequency, Quantity start) implements Element {}

  /** A channel that changes only at pulses, written out for every sample. Made by the generator. */
  record Hold() implements Element {}
}
