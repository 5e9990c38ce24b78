package org.backporch.checks.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** Follows angles: the frequency at which each turns, and the wave that its sine makes. */
final class Oscillators {
  private record Angle(Level frequency, double phase) {}

  private final Levels levels;

  Oscillators(Levels levels) {
    this.levels = levels;
  }

  Spectrum sine(Level angle) {
    return Spectrum.of(Stream.of(wave(angle).folded()), Remainder.NONE);
  }

  /** The angle itself as one wave, even where it stands still or turns backwards. */
  Spectrum turning(Level angle) {
    return new Spectrum(
        Amount.ZERO, Bounds.ZERO, List.of(wave(angle)), Remainder.NONE, Optional.empty());
  }

  private Wave wave(Level turns) {
    Angle angle = follow(turns);
    return new Wave(
        angle.frequency, Amount.of(Interval.of(1)), angle.phase, 0, Wave.Sidebands.NONE);
  }

  /** Whether a carrier is among its parts, so that it keeps turning. */
  boolean turns(Level angle) {
    return angle.terms().keySet().stream().anyMatch(Oscillators::isCarrier);
  }

  private static boolean isCarrier(Route route) {
    return route.source().kind() == Source.Kind.CHANNEL
        && route.source().node().element() instanceof Element.Phase;
  }

  /** An angle is unwrapped, so a part of a carrier turns at that part of its frequency. */
  private Angle follow(Level angle) {
    Level frequency = Level.ZERO;
    double phase = plain(angle.constant());
    for (Map.Entry<Route, Quantity> term : angle.terms().entrySet()) {
      Route route = term.getKey();
      Angle part = isCarrier(route) ? carrier(route) : modulation(route);
      frequency = frequency.plus(part.frequency.times(term.getValue()));
      phase += part.phase * plain(term.getValue());
    }
    return new Angle(frequency, phase);
  }

  private static double plain(Quantity turns) {
    return turns.isVaried() ? Wave.UNKNOWN_PHASE : turns.toDouble();
  }

  private Angle carrier(Route route) {
    Node node = route.source().node();
    if (!route.filters().isEmpty() || !route.delay().times(levels.graph().sampleRate()).isWhole()) {
      throw Spectra.unfollowed(node, "a filter on a carrier's phase");
    }
    Level frequency = levels.input(node, 0);
    double phase =
        startsAtRest(node) ? -plain(frequency.constant().times(route.delay())) : Wave.UNKNOWN_PHASE;
    if (node.inputs().size() > 1) {
      // Each part of the frequency has its own share in the jumps, so those of a ratio cancel too.
      Node pulse = levels.graph().input(node, 1);
      Level moving = new Level(Quantity.ZERO, frequency.terms());
      frequency =
          frequency
              .plus(
                  levels.source(Source.Kind.RESTART, pulse, List.of()).times(frequency.constant()))
              .plus(
                  moving.map(
                      part -> levels.source(Source.Kind.RESTART, pulse, List.of(Level.of(part)))));
    }
    return new Angle(frequency.delayed(route.delay()), phase);
  }

  /** A constant that comes through a filter comes late, which leaves the phase behind. */
  private boolean startsAtRest(Node carrier) {
    Graph graph = levels.graph();
    return graph
        .cone(
            List.of(carrier.input(0)),
            node -> node.element() instanceof Operation || node.element() instanceof Filter)
        .stream()
        .map(graph::node)
        .noneMatch(
            node ->
                node.element() instanceof Element.Pitch
                    || node.element() instanceof Element.Glide
                    || node.element() instanceof Filter
                        && !Exact.isZero(levels.input(node, 0).constant()));
  }

  /** Whatever is added to a phase adds its slope to the frequency. */
  private Angle modulation(Route route) {
    Source source = route.source();
    Level slope =
        levels.source(Source.Kind.SLOPE, source.node(), List.of(Level.of(Route.of(source))));
    return new Angle(
        slope.map(made -> Level.of(new Route(made.source(), route.filters(), route.delay()))), 0);
  }

  /** Steps of a phase that pulses clock do not count, since it stands still between them. */
  Spectrum slope(Level level) {
    Graph graph = levels.graph();
    if (level.terms().keySet().stream()
        .allMatch(route -> graph.ticks(route.source().node().id()))) {
      return Spectrum.level(Amount.ZERO, Bounds.ANY);
    }
    Spectrum held = level.spectrum();
    double fastest = Math.PI * graph.sampleRate().enclosure().high();
    double slope =
        held.waves().stream()
            .mapToDouble(
                wave -> wave.amplitude().size() * 2 * Math.PI * wave.frequency().range().size())
            .sum();
    return new Spectrum(
        Amount.ZERO,
        Bounds.ANY,
        List.of(),
        Remainder.tones(slope).plus(held.rest().times(fastest)),
        Optional.empty());
  }

  /** Behind a varying delay every frequency changes by the same share, so ratios are kept. */
  Spectrum glided(Node glide) {
    Spectrum input = levels.input(glide, 0).spectrum();
    double flat = levels.graph().sampleRate().enclosure().low() / 6;
    return Spectrum.gathered(
        input.mean(),
        input.reach(),
        input.waves().stream()
            .map(
                wave ->
                    new Wave(
                        glided(glide, wave.frequency()),
                        wave.amplitude()
                            .times(
                                new Interval(wave.frequency().range().size() < flat ? 0.99 : 0, 1)),
                        Wave.UNKNOWN_PHASE,
                        wave.smear(),
                        wave.sidebands())),
        input.rest().times(2));
  }

  private Level glided(Node glide, Level frequency) {
    return frequency
        .map(route -> levels.source(Source.Kind.GLIDED, glide, List.of(Level.of(route))))
        .plus(levels.source(Source.Kind.SPEED, glide, List.of()).times(frequency.constant()));
  }

  /** The share by which a varying delay can change a frequency. */
  Spectrum speed(Node glide) {
    return slope(levels.input(glide, 1));
  }
}
