package org.backporch.circuit;

import java.util.List;
import java.util.OptionalInt;
import org.backporch.language.quantity.Quantity;

/** The scenario that a circuit was elaborated for. */
public record Trial(String title, Quantity duration, List<Expected> expectations) {
  /** A logic node that must end true, and the left side of its comparison where it is one. */
  public record Expected(int holds, OptionalInt observed, Origin origin) {}

  public Trial {
    expectations = List.copyOf(expectations);
  }
}
