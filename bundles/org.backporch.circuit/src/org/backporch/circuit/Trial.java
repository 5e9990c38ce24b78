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

  /**
   * What keeps an expectation from passing on nothing. {@link TrialGuards} works it out.
   *
   * @param switchedOff whether a constant makes it true, or stops its pulses
   * @param empty a node that ends as 0, or as the number of the reason why nothing was measured
   * @param reasons numbered from 1
   */
  public record Guard(boolean switchedOff, OptionalInt empty, List<String> reasons) {
    static final Guard NONE = new Guard(false, OptionalInt.empty(), List.of());
  }

  /** A logic node that must end true, and the left side of its comparison where it is one. */
  public record Expected(int holds, OptionalInt observed, Origin origin, Gauge gauge, Guard guard) {
    public Expected(int holds, OptionalInt observed, Origin origin, Gauge gauge) {
      this(holds, observed, origin, gauge, Guard.NONE);
    }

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
          gauge.renumbered(newId),
          new Guard(guard.switchedOff, guard.empty.stream().map(newId).findFirst(), guard.reasons));
    }

    Expected guarded(int holdsIfMeasured, Guard added) {
      return new Expected(holdsIfMeasured, observed, origin, gauge, added);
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
