package org.backporch.testing.synthesis;

import java.util.OptionalDouble;

/**
 * What is recorded of a signal.
 *
 * @param rate samples a second
 * @param start fields from line 1 of the first field of the colour sequence to the first sample
 * @param fields the length
 * @param noise decibels by which white noise, root mean square, is below white
 * @param headSwitch whether a tape's heads change over before each field sync
 */
public record Capture(
    double rate, double start, double fields, OptionalDouble noise, boolean headSwitch) {
  double noiseVolts(Levels levels) {
    return noise.isPresent() ? levels.white() * Math.pow(10, -noise.getAsDouble() / 20) : 0;
  }
}
