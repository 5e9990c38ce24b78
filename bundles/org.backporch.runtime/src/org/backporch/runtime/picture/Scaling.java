package org.backporch.runtime.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backporch.runtime.Simulator;

/** Scales a picture with a tent filter, which widens when shrinking and never overshoots. */
final class Scaling {
  /** The weights of consecutive source pixels for one target position. */
  private record Tent(int first, double[] weights) {
    static Tent at(double centre, double sourcePerTarget, int size) {
      double radius = Math.max(1, sourcePerTarget);
      double inside = Math.max(0, Math.min(size - 1, centre));
      int first = Math.max(0, (int) Math.floor(inside - radius) + 1);
      int last = Math.min(size - 1, (int) Math.ceil(inside + radius) - 1);
      double[] weights =
          IntStream.rangeClosed(first, last)
              .mapToDouble(pixel -> radius - Math.abs(pixel - inside))
              .toArray();
      double sum = Arrays.stream(weights).sum();
      return new Tent(first, Arrays.stream(weights).map(weight -> weight / sum).toArray());
    }
  }

  private Scaling() {}

  /** Entry k of a row is the picture k samples into the sweep. */
  static float[][] toSweep(Frame frame, int colour, Sweep sweep) {
    double across = frame.width() / sweep.samples();
    double down = (double) frame.height() / sweep.rows();
    List<Tent> columns =
        IntStream.range(0, sweep.entries())
            .mapToObj(entry -> Tent.at(entry * across - 0.5, across, frame.width()))
            .toList();
    float[][] plane = new float[sweep.rows()][sweep.entries() + Simulator.SLACK];
    double[] line = new double[frame.width()];
    for (int row = 0; row < sweep.rows(); row++) {
      Tent rows = Tent.at((row + 0.5) * down - 0.5, down, frame.height());
      Arrays.fill(line, 0);
      for (int k = 0; k < rows.weights.length; k++) {
        for (int x = 0; x < line.length; x++) {
          line[x] += rows.weights[k] * frame.get(colour, x, rows.first + k);
        }
      }
      for (int entry = 0; entry < sweep.entries(); entry++) {
        Tent tent = columns.get(entry);
        double sum = 0;
        for (int k = 0; k < tent.weights.length; k++) {
          sum += tent.weights[k] * line[tent.first + k];
        }
        plane[row][entry] = (float) sum;
      }
    }
    return plane;
  }
}
