package org.backporch.operations.survey;

import java.util.List;

/**
 * Colour bars. Times are in microseconds from the sync's edge.
 *
 * @param level of the six colours, in per cent, as is {@code white}
 * @param span the signal's size from black to 100 %, in the file's numbers
 * @param fullWidth whether they lie where the standard puts the picture
 */
public record Card(
    int count, int level, int white, double start, double width, boolean fullWidth, double span) {
  private static final double NEAR = 0.35;

  /** The witnesses give the span by the sync and by the burst. Either may be at fault. */
  static Card of(Staircase stairs, Family family, List<Double> witnesses) {
    int count = stairs.count(family);
    boolean brightWhite = stairs.white().orElse(0) > 1.17 * stairs.gain();
    // Eight bars with a dim white are rare, and so are seven at 100 %.
    double bias = count == 8 && stairs.white().isPresent() ? 0.08 : -0.08;
    int level =
        !brightWhite && off(stairs.gain(), witnesses) < off(stairs.gain() / 0.75, witnesses) + bias
            ? 100
            : 75;
    boolean full =
        Math.abs(stairs.start() - family.activeStart()) < NEAR
            && Math.abs(stairs.start() + count * stairs.width() - family.activeEnd()) < NEAR;
    return new Card(
        count,
        level,
        brightWhite ? 100 : level,
        stairs.start(),
        stairs.width(),
        full,
        brightWhite ? stairs.white().orElseThrow() : stairs.gain() * 100 / level);
  }

  private static double off(double span, List<Double> witnesses) {
    return witnesses.stream()
        .mapToDouble(witness -> Math.abs(Math.log(span / witness)))
        .min()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return count == 7 && level == 75 ? "SMPTE bars" : level + " % bars";
  }
}
