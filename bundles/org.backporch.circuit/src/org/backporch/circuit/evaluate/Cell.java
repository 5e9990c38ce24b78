package org.backporch.circuit.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The behaviour of one node. A pulse's value is its exact time in samples, or NaN when absent. */
interface Cell {
  double NO_PULSE = Double.NaN;

  /** Absorbs rounding, so that a pulse due on a sample is seen at that sample. */
  double TIME_SLACK = 1e-5;

  /** May read the present value of immediate inputs, and the previous value of any. */
  double output(long sample);

  /** Called once every node has its present value. */
  default void remember(long sample) {}

  /** The next sample at which the cell fires unprompted. */
  default long due() {
    return Long.MAX_VALUE;
  }

  /** Saves the cell's own state. Running the result puts it back, any number of times. */
  default Runnable save() {
    return () -> {};
  }

  /** Adds what decides the cell's future: times from now in samples, and stored values. */
  default void describe(
      long sample,
      java.util.function.DoubleConsumer times,
      java.util.function.DoubleConsumer values) {}

  static boolean present(double pulse) {
    return !Double.isNaN(pulse);
  }

  static Runnable saved(double[]... arrays) {
    List<double[]> copies = Arrays.stream(arrays).map(double[]::clone).toList();
    return () ->
        IntStream.range(0, arrays.length)
            .forEach(
                index ->
                    System.arraycopy(copies.get(index), 0, arrays[index], 0, arrays[index].length));
  }

  static long seenAt(double time) {
    return (long) Math.ceil(time - TIME_SLACK);
  }
}
