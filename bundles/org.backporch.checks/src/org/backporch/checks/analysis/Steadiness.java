package org.backporch.checks.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** Whether the strongest wave on a channel stays at one frequency. */
public final class Steadiness {
  private final Spectra spectra;
  private final Node channel;
  private final Quantity wanted;
  private final Carrier carrier;
  private final Tracking tracking;

  public Steadiness(Graph graph, Node channel, Quantity wanted) {
    this.channel = channel;
    this.wanted = wanted;
    spectra = new Spectra(graph);
    carrier = spectra.carrier(channel, Strongest.Lead.OVER_EACH);
    // What raises the frequency must be matched by what lowers it.
    Level frequency = carrier.wave().frequency();
    Level raising =
        frequency.map(
            route ->
                frequency.terms().get(route).nominal().signum() > 0 ? Level.of(route) : Level.ZERO);
    tracking =
        new Tracking(
            raising,
            raising.minus(frequency).plus(Level.of(wanted)),
            carrier.wave().smear(),
            graph);
  }

  /** At every instant, but for the brief skew that {@link Tracking} allows. */
  public boolean isProved() {
    return carrier.isSure() && tracking.holds();
  }

  /** Whether the wave that was followed has the wanted frequency at every held level. */
  public boolean settles() {
    return tracking.settles();
  }

  /** The held frequency that lies furthest from the wanted one, where any is clearly off. */
  public Optional<Quantity> furthest() {
    Interval target = wanted.enclosure();
    return HeldFrequencies.of(spectra, List.of(channel), Strongest.Lead.OVER_EACH).stream()
        .map(only -> only.get(0))
        .filter(hertz -> Intervals.minus(hertz, target).abs().low() > 1e-12 * hertz.high())
        .max(Comparator.comparingDouble(hertz -> Intervals.minus(hertz, target).magnitude()))
        .map(hertz -> Exact.rounded(Intervals.middle(hertz)).as(Dimension.FREQUENCY));
  }

  /** Its first frequency less its second is how far the wave strays. */
  public Optional<Tracking.Breach> breach(Predicate<Node> moves) {
    return carrier.isSure()
        ? tracking.breach(spectra.uncertainIn(List.of(channel)).stream().filter(moves).toList())
        : Optional.empty();
  }
}
