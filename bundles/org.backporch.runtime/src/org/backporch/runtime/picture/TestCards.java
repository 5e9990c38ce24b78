package org.backporch.runtime.picture;

import java.util.Optional;

/** The built-in pictures. */
public final class TestCards {
  private static final int WIDTH = 768;
  private static final int HEIGHT = 576;
  private static final int CELL = 48;
  private static final int RADIUS = 264;
  private static final int BARS = 8;
  private static final double BAR_LEVEL = 0.75;

  /** Cycles across the picture; on a 52 µs line, 0.5, 1, 1.5, 2 and 2.5 MHz. */
  private static final int[] GRATINGS = {26, 52, 78, 104, 130};

  private TestCards() {}

  /** By the name used on the command line. */
  public static Optional<Frame> named(String name) {
    return switch (name) {
      case "@card" -> Optional.of(card());
      case "@bars" -> Optional.of(bars());
      default -> Optional.empty();
    };
  }

  /** White, then yellow, cyan, green, magenta, red and blue at 75 %, then black. */
  public static Frame bars() {
    Frame frame = new Frame(WIDTH, 1);
    for (int x = 0; x < WIDTH; x++) {
      bar(frame, x, 0, x * BARS / WIDTH);
    }
    return frame;
  }

  /** A grid for geometry, and a disc with colour bars, grey steps, gratings and a sweep of hues. */
  public static Frame card() {
    Frame frame = new Frame(WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        double radius = Math.hypot(x + 0.5 - WIDTH / 2.0, y + 0.5 - HEIGHT / 2.0);
        if (radius < RADIUS) {
          disc(frame, x, y);
        } else {
          double ring = Math.max(0, Math.min(1, RADIUS + 4 - radius));
          grey(frame, x, y, 0.35 + 0.5 * Math.max(ring, Math.max(gridLine(x, 4), gridLine(y, 2))));
        }
      }
    }
    return frame;
  }

  /** A raised cosine, which keeps the grid's spectrum clear of a colour subcarrier. */
  private static double gridLine(int position, double halfWidth) {
    double distance = Math.abs((position + 0.5) % CELL - CELL / 2.0);
    return distance < halfWidth ? 0.5 + 0.5 * Math.cos(Math.PI * distance / halfWidth) : 0;
  }

  private static void disc(Frame frame, int x, int y) {
    double across = (x + 0.5 - (WIDTH / 2.0 - RADIUS)) / (2 * RADIUS);
    int band = (y - (HEIGHT / 2 - RADIUS)) / CELL;
    switch (band) {
      case 0, 10 -> grey(frame, x, y, band == 0 ? 1 : 0);
      case 1, 2 -> frame.set(x, y, hue(across, 0), hue(across, 1), hue(across, 2));
      case 3, 4, 5 -> bar(frame, x, y, (int) (across * BARS));
      case 6, 7 -> grey(frame, x, y, Math.floor(across * BARS) / (BARS - 1));
      case 8 ->
          grey(
              frame,
              x,
              y,
              0.5
                  + 0.3
                      * Math.sin(
                          2 * Math.PI * GRATINGS[(int) (across * GRATINGS.length)] * x / WIDTH));
      default -> grey(frame, x, y, across);
    }
  }

  private static double hue(double across, int colour) {
    return 0.5 + 0.3 * Math.cos(2 * Math.PI * (1.3 * across - 0.15 - colour / 3.0));
  }

  private static void bar(Frame frame, int x, int y, int bar) {
    double level = bar == 0 ? 1 : BAR_LEVEL;
    frame.set(x, y, (bar & 2) == 0 ? level : 0, bar < 4 ? level : 0, (bar & 1) == 0 ? level : 0);
  }

  private static void grey(Frame frame, int x, int y, double level) {
    frame.set(x, y, level, level, level);
  }
}
