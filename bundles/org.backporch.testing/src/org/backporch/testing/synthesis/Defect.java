package org.backporch.testing.synthesis;

import java.util.Locale;

/** A fault of a size, in the unit that the fault names. */
public record Defect(Fault fault, double size) {
  @Override
  public String toString() {
    return size == 0 ? fault.name() : String.format(Locale.ROOT, "%s %.4g", fault, size);
  }
}
