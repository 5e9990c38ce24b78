package org.backporch.testing.synthesis;

import java.util.function.DoubleUnaryOperator;

/** One of the parts that add up to a composite signal. */
interface Layer {
  DoubleUnaryOperator SILENCE = time -> 0;

  /** Its volts on a line, against the time since that line's sync. */
  DoubleUnaryOperator on(Line line);
}
