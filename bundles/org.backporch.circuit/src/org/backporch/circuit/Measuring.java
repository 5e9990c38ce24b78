package org.backporch.circuit;

/**
 * Marks a channel as a measurement. Inputs: the channel, and a logic level that is true once it
 * rests on real samples. Nothing reads a mark, so it is never simulated.
 *
 * @param whyEmpty what to tell the user who reads the channel too early
 */
public record Measuring(String whyEmpty) implements Element {
  /** After {@code as}, this makes a block's {@code expect} mark the block's outputs. */
  public static final String CODE = "empty-window";

  @Override
  public Reading reading(int input) {
    return Reading.SAMPLED;
  }
}
