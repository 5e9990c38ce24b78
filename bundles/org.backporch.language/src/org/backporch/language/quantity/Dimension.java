package org.backporch.language.quantity;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Powers of the four base dimensions. Angles and levels count as dimensions, to catch slips. */
public record Dimension(int volts, int seconds, int turns, int decibels) {
  public static final Dimension NUMBER = new Dimension(0, 0, 0, 0);
  public static final Dimension VOLTAGE = new Dimension(1, 0, 0, 0);
  public static final Dimension TIME = new Dimension(0, 1, 0, 0);
  public static final Dimension FREQUENCY = new Dimension(0, -1, 0, 0);
  public static final Dimension ANGLE = new Dimension(0, 0, 1, 0);
  public static final Dimension LEVEL = new Dimension(0, 0, 0, 1);

  private static final Map<Dimension, String> NAMES =
      Map.of(
          NUMBER,
          "a plain number",
          VOLTAGE,
          "a voltage",
          TIME,
          "a time",
          FREQUENCY,
          "a frequency",
          ANGLE,
          "an angle",
          LEVEL,
          "a level in dB");

  public Dimension times(Dimension other) {
    return new Dimension(
        volts + other.volts,
        seconds + other.seconds,
        turns + other.turns,
        decibels + other.decibels);
  }

  public Dimension over(Dimension other) {
    return times(other.power(-1));
  }

  public Dimension power(int exponent) {
    return new Dimension(
        volts * exponent, seconds * exponent, turns * exponent, decibels * exponent);
  }

  /** Empty where a power is odd. */
  public Optional<Dimension> squareRoot() {
    Dimension root = new Dimension(volts / 2, seconds / 2, turns / 2, decibels / 2);
    return Optional.of(root).filter(half -> half.power(2).equals(this));
  }

  /** The coherent unit, such as {@code Hz} or {@code V^2·s^-1}; empty for a plain number. */
  public String symbol() {
    if (equals(FREQUENCY)) {
      return "Hz";
    }
    return Stream.of(
            factor("V", volts), factor("s", seconds), factor("turn", turns), factor("dB", decibels))
        .filter(factor -> !factor.isEmpty())
        .collect(Collectors.joining("·"));
  }

  private static String factor(String unit, int exponent) {
    if (exponent == 0) {
      return "";
    }
    return exponent == 1 ? unit : unit + "^" + exponent;
  }

  /** Reads as part of a sentence: "a voltage". */
  @Override
  public String toString() {
    return NAMES.getOrDefault(this, "a quantity in " + symbol());
  }
}
