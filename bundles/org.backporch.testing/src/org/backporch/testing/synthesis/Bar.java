package org.backporch.testing.synthesis;

/**
 * A bar as a decoder should show it: its sides as shares of the standard active line, and its
 * R′G′B′ codes from 0 to 255.
 */
public record Bar(double left, double right, int red, int green, int blue) {
  public double centre() {
    return (left + right) / 2;
  }
}
