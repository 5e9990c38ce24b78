package org.backporch.testing.synthesis;

import java.util.ArrayList;
import java.util.List;

/** A pattern over a share of the active line's width, centred on black. */
public record Card(Pattern pattern, double width) {
  /** A patch of one colour, between two shares of the active line. */
  record Patch(double left, double right, Colour colour) {}

  /** Patches side by side, down to a share of the picture's height. */
  record Band(double bottom, List<Patch> patches) {}

  /** The share of the picture's height, from the top, that the bars fill. */
  public double barsHeight() {
    return pattern == Pattern.SMPTE ? 2 / 3.0 : 1;
  }

  /** From the top down. The first holds the bars. */
  List<Band> bands() {
    double level = pattern == Pattern.BARS_100 ? 1 : 0.75;
    Colour yellow = Colour.of(level, level, 0);
    Colour cyan = Colour.of(0, level, level);
    Colour green = Colour.of(0, level, 0);
    Colour magenta = Colour.of(level, 0, level);
    Colour red = Colour.of(level, 0, 0);
    Colour blue = Colour.of(0, 0, level);
    Colour black = Colour.BLACK;
    if (pattern != Pattern.SMPTE) {
      return List.of(evenBand(1, Colour.grey(1), yellow, cyan, green, magenta, red, blue, black));
    }
    Colour grey = Colour.grey(level);
    return List.of(
        evenBand(barsHeight(), grey, yellow, cyan, green, magenta, red, blue),
        evenBand(0.75, blue, black, magenta, black, cyan, black, grey),
        smpteBottom());
  }

  private Band smpteBottom() {
    // The figures are in IRE, of which 92.5 lie between black and white.
    double chroma = 20 / 92.5;
    double nearBlack = 4 / 92.5;
    double bar = 1 / 7.0;
    return new Band(
        1,
        List.of(
            patch(0, 1.25 * bar, Colour.chroma(chroma, 303)),
            patch(1.25 * bar, 2.5 * bar, Colour.grey(1)),
            patch(2.5 * bar, 3.75 * bar, Colour.chroma(chroma, 33)),
            patch(5 * bar, 16 * bar / 3, Colour.grey(-nearBlack)),
            patch(17 * bar / 3, 6 * bar, Colour.grey(nearBlack))));
  }

  private Band evenBand(double bottom, Colour... colours) {
    List<Patch> patches = new ArrayList<>();
    for (int i = 0; i < colours.length; i++) {
      patches.add(patch((double) i / colours.length, (i + 1.0) / colours.length, colours[i]));
    }
    return new Band(bottom, List.copyOf(patches));
  }

  private Patch patch(double left, double right, Colour colour) {
    double margin = (1 - width) / 2;
    return new Patch(margin + left * width, margin + right * width, colour);
  }
}
