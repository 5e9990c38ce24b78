package org.backporch.runtime.monitor;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What a monitor has to say.
 *
 * @param text how far the rule held, why it was not measured, or its breaches
 * @param breaches the first of each code; empty unless it is broken or waived
 */
public record Reading(State state, String text, List<Breach> breaches) {

  /** The ways in which a monitor can end. */
  public enum State {
    HELD,
    BROKEN,
    /** Broken, but only in ways that the model waives. */
    WAIVED,
    NOT_MEASURED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public Reading {
    breaches = List.copyOf(breaches);
  }

  public static Reading held(String howFar) {
    return new Reading(State.HELD, howFar, List.of());
  }

  public static Reading notMeasured(String why) {
    return new Reading(State.NOT_MEASURED, why, List.of());
  }

  static Reading broken(List<Breach> breaches) {
    return new Reading(
        State.BROKEN,
        breaches.stream().map(Breach::toString).collect(Collectors.joining("; ")),
        breaches);
  }

  /** The same, where breaches of these codes do not count. */
  public Reading waiving(List<String> codes) {
    if (state != State.BROKEN) {
      return this;
    }
    List<Breach> standing =
        breaches.stream().filter(breach -> !codes.contains(breach.code())).toList();
    return standing.isEmpty() ? new Reading(State.WAIVED, text, breaches) : broken(standing);
  }

  /** The breaches as text, if it is broken. */
  public Optional<String> failure() {
    return state == State.BROKEN ? Optional.of(text) : Optional.empty();
  }
}
