package org.backporch.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.runtime.picture.Frame;

/** Makes simple scenes, and reads figures from pictures. */
public final class Pictures {
  private Pictures() {}

  public static Frame flat(double red, double green, double blue) {
    return stripes(List.of(new double[] {red, green, blue}));
  }

  /** Upright bars of equal width. */
  public static Frame stripes(List<double[]> colours) {
    int each = 96;
    Frame frame = new Frame(each * colours.size(), 1);
    for (int x = 0; x < frame.width(); x++) {
      double[] colour = colours.get(x / each);
      frame.set(x, 0, colour[0], colour[1], colour[2]);
    }
    return frame;
  }

  /**
   * The worst error, in codes, over the middle two fifths of each bar and the middle half of the
   * rows.
   */
  public static int worstError(Frame frame, List<double[]> colours) {
    int worst = 0;
    for (int x = 0; x < frame.width(); x++) {
      double position = (double) x * colours.size() / frame.width();
      for (int y = frame.height() / 4;
          y < frame.height() * 3 / 4 && Math.abs(position % 1 - 0.5) < 0.2;
          y++) {
        for (int colour = 0; colour < Frame.COLOURS; colour++) {
          worst =
              Math.max(
                  worst,
                  Math.abs(
                      Frame.code(frame.get(colour, x, y))
                          - Frame.code(colours.get((int) position)[colour])));
        }
      }
    }
    return worst;
  }

  public static Frame difference(Frame first, Frame second) {
    Frame difference = new Frame(first.width(), first.height());
    for (int pixel = 0; pixel < Frame.COLOURS * first.width() * first.height(); pixel++) {
      int colour = pixel % Frame.COLOURS;
      int x = pixel / Frame.COLOURS % first.width();
      int y = pixel / Frame.COLOURS / first.width();
      difference.set(colour, x, y, first.get(colour, x, y) - second.get(colour, x, y));
    }
    return difference;
  }

  /** The largest magnitude in the frame, in codes. */
  public static double largest(Frame frame) {
    return 255
        * IntStream.range(0, Frame.COLOURS * frame.width() * frame.height())
            .mapToDouble(
                k ->
                    Math.abs(
                        frame.get(
                            k % Frame.COLOURS,
                            k / Frame.COLOURS % frame.width(),
                            k / Frame.COLOURS / frame.width())))
            .max()
            .orElseThrow();
  }

  /**
   * The root mean square departure from the mean, in codes, over the middle of the picture and all
   * colours.
   */
  public static double ripple(Frame frame) {
    double variance = 0;
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      double[] values = middle(frame, colour);
      double mean = Arrays.stream(values).average().orElseThrow();
      variance +=
          Arrays.stream(values)
              .map(value -> (value - mean) * (value - mean))
              .average()
              .orElseThrow();
    }
    return 255 * Math.sqrt(variance / Frame.COLOURS);
  }

  private static double[] middle(Frame frame, int colour) {
    return IntStream.range(frame.height() / 4, frame.height() * 3 / 4)
        .boxed()
        .flatMapToDouble(
            y ->
                IntStream.range(frame.width() / 4, frame.width() * 3 / 4)
                    .mapToDouble(x -> frame.get(colour, x, y)))
        .toArray();
  }

  /** Bars at full and three-quarter amplitude, and bars of random colours. */
  public static List<List<double[]>> colourBars() {
    Random random = new Random(11);
    Stream<List<double[]>> usual =
        Stream.of(1.0, 0.75)
            .map(
                level ->
                    IntStream.range(0, 8)
                        .mapToObj(
                            bar ->
                                new double[] {
                                  (bar & 2) == 0 ? level : 0,
                                  bar < 4 ? level : 0,
                                  (bar & 1) == 0 ? level : 0
                                })
                        .toList());
    return Stream.concat(
            usual,
            Stream.generate(
                    () -> Stream.generate(() -> random.doubles(3).toArray()).limit(8).toList())
                .limit(2))
        .toList();
  }
}
