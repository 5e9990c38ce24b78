package org.backporch.circuit;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.backporch.language.finding.Code;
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
  /**
   * What an expectation compares, for a tally of its measurements.
   *
   * @param clock the pulses at which it is judged; without them, at the end
   * @param passes whether the latest measurement passed
   * @param sides the latest values of its two operands, where it is a comparison; otherwise none
   * @param tolerance that of the right operand
   * @param instance the name of the block that states it; empty in the scenario itself
   */
  public record Gauge(
      OptionalInt clock, int passes, List<Integer> sides, Quantity tolerance, String instance) {
    Gauge renumbered(IntUnaryOperator newId) {
      return new Gauge(
          clock.stream().map(newId).findFirst(),
          newId.applyAsInt(passes),
          sides.stream().map(newId::applyAsInt).toList(),
          tolerance,
          instance);
    }
  }

  /** A logic node that must end true, and the left side of its comparison where it is one. */
  public record Expected(int holds, OptionalInt observed, Origin origin, Gauge gauge) {
    public Expected(int holds, OptionalInt observed, Origin origin) {
      this(
          holds,
          observed,
          origin,
          new Gauge(OptionalInt.empty(), holds, List.of(), Quantity.ZERO, ""));
    }

    public Expected renumbered(IntUnaryOperator newId) {
      return new Expected(
          newId.applyAsInt(holds),
          observed.stream().map(newId).findFirst(),
          origin,
          gauge.renumbered(newId));
    }

    /** Of the finding when a signal fails it. */
    public String code() {
      return Objects.requireNonNullElse(statement().getCode(), Code.EXPECTATION_FAILED.toString());
    }

    public Expectation statement() {
      return (Expectation) origin.element();
    }

    /** As it was written, with its place. */
    public String text() {
      Place place = origin.place();
      return URI.decode(place.source().lastSegment())
          + ":"
          + place.line()
          + ": "
          + (gauge.clock.isEmpty() || gauge.instance.isEmpty() ? "" : gauge.instance + ": ")
          + Demand.textOf(statement().getCondition());
    }
  }

  public Trial {
    expectations = List.copyOf(expectations);
    driven = Collections.unmodifiableMap(new TreeMap<>(driven));
  }
}
