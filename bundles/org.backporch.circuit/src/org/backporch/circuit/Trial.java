package org.backporch.circuit;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.backporch.language.finding.Place;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Expectation;
import org.eclipse.emf.common.util.URI;

/**
 * A run with expectations: a scenario, or the test of a system's predictions.
 *
 * @param driven the nodes that feed the system's inputs
 * @param faulted whether a fault is injected
 */
public record Trial(
    String title,
    Quantity duration,
    List<Expected> expectations,
    Map<String, Integer> driven,
    boolean faulted) {
  /** A logic node that must end true, and the left side of its comparison where it is one. */
  public record Expected(int holds, OptionalInt observed, Origin origin) {
    public Expected renumbered(IntUnaryOperator newId) {
      return new Expected(
          newId.applyAsInt(holds), observed.stream().map(newId).findFirst(), origin);
    }

    /** As it was written, with its place. */
    public String text() {
      Place place = origin.place();
      return URI.decode(place.source().lastSegment())
          + ":"
          + place.line()
          + ": "
          + Demand.textOf(((Expectation) origin.element()).getCondition());
    }
  }

  public Trial {
    expectations = List.copyOf(expectations);
    driven = Collections.unmodifiableMap(new TreeMap<>(driven));
  }
}
