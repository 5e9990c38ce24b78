package org.backporch.circuit.evaluate;

/** What a circuit is connected to while the reference evaluator runs it. */
public interface Surroundings {
  /** Silent inputs and black scenes. */
  Surroundings DARK = (port, sample) -> 0;

  double signal(String port, long sample);

  /** One colour of a scene; {@code across} runs from 0 to 1 along the row. */
  default double scene(String port, int colour, int row, double across) {
    return 0;
  }
}
