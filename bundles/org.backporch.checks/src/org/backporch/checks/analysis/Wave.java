package org.backporch.checks.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Band;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/**
 * One sine wave in a signal.
 *
 * @param frequency at each instant, in hertz
 * @param amplitude which may have either sign
 * @param phase in turns at the start of the run; not a number where it is not known
 * @param smear in seconds, a bound on the delay that filters add beyond that in the frequency
 */
record Wave(Level frequency, Amount amplitude, double phase, double smear, Sidebands sidebands) {
  static final double UNKNOWN_PHASE = Double.NaN;
  private static final int CYCLES_BETWEEN_RESTARTS = 20;

  /**
   * In hertz.
   *
   * @param reach of the amplitude's sidebands, below and above the frequency
   * @param passband of the filters since the last mixer
   */
  record Sidebands(Bounds reach, Bounds passband) {
    static final Sidebands NONE = new Sidebands(Bounds.ZERO, Bounds.ANY);
  }

  /** A negative frequency is the same wave as its opposite. */
  Wave folded() {
    if (!(Intervals.middle(frequency.mean().anywhere()) < 0)) {
      return this;
    }
    return new Wave(
        frequency.negated(),
        amplitude,
        0.5 - phase,
        smear,
        new Sidebands(sidebands.reach.negated(), Bounds.ANY));
  }

  Wave times(Interval gain) {
    return new Wave(frequency, amplitude.times(gain), phase, smear, sidebands);
  }

  /** By a level, whose band is given. */
  Wave modulated(Amount level, Bounds band) {
    return new Wave(
        frequency,
        amplitude.times(level),
        phase,
        smear,
        new Sidebands(sidebands.reach.plus(band), Bounds.ANY));
  }

  Wave delayed(Quantity seconds) {
    Quantity turns = frequency.constant().times(seconds);
    return new Wave(
        frequency.delayed(seconds),
        amplitude,
        turns.isVaried() ? UNKNOWN_PHASE : phase - turns.toDouble() % 1,
        smear,
        sidebands);
  }

  /** The sum and the difference that a mixer makes. */
  Stream<Wave> mixedWith(Wave other) {
    Amount half = amplitude.times(other.amplitude).times(Interval.of(0.5));
    Bounds reach = sidebands.reach;
    return Stream.of(
        new Wave(
            frequency.plus(other.frequency),
            half,
            phase + other.phase - 0.25,
            smear + other.smear,
            new Sidebands(reach.plus(other.sidebands.reach), Bounds.ANY)),
        new Wave(
                frequency.minus(other.frequency),
                half,
                phase - other.phase + 0.25,
                smear + other.smear,
                new Sidebands(reach.plus(other.sidebands.reach.negated()), Bounds.ANY))
            .folded());
  }

  /** With another of the very same frequency. They may cancel. */
  Wave plus(Wave other) {
    double apart = 2 * (other.phase - phase);
    boolean inLine = Math.abs(apart - Math.rint(apart)) < 1e-9;
    Interval cosine =
        Double.isNaN(apart)
            ? Intervals.within(1)
            : Interval.of(
                inLine ? Math.rint(Math.cos(Math.PI * apart)) : Math.cos(Math.PI * apart));
    return new Wave(
        frequency,
        inLine
            ? amplitude.plus(other.amplitude.times(cosine))
            : new Amount(
                held -> resultant(amplitude.over(held), other.amplitude.over(held), cosine)),
        inLine ? phase : UNKNOWN_PHASE,
        Math.max(smear, other.smear),
        new Sidebands(
            sidebands.reach.or(other.sidebands.reach),
            sidebands.passband.or(other.sidebands.passband)));
  }

  private static Interval resultant(Interval a, Interval b, Interval cosine) {
    Interval power =
        a.square().plus(b.square()).plus(a.times(b).times(cosine).times(Interval.of(2)));
    double least = Math.max(0, Intervals.minus(a.abs(), b.abs()).abs().low());
    return new Interval(
        Math.max(least, Math.sqrt(Math.max(0, power.low()))),
        Math.min(a.magnitude() + b.magnitude(), Math.sqrt(power.high())));
  }

  /** The gain is that at each frequency which the wave takes. */
  Wave through(FilterGain filter) {
    Amount hertz = frequency.range();
    Wave late = delayed(filter.linearDelay().orElse(Quantity.ZERO));
    Sidebands trimmed = sidebands;
    if (filter.filter() instanceof Band band) {
      Bounds passband = Spectrum.passbandOf(band);
      trimmed =
          new Sidebands(
              sidebands.reach.and(passband.plus(frequency.extent().negated()).or(Bounds.ZERO)),
              sidebands.passband.and(passband));
    }
    return new Wave(
        late.frequency,
        amplitude.times(new Amount(held -> filter.gain(hertz.over(held)))),
        filter.keepsPhase() ? late.phase : UNKNOWN_PHASE,
        frequency.isConstant() ? 0 : smear + filter.smear(hertz.anywhere()),
        trimmed);
  }

  /** Unless each restart is known to come from a clock that is far slower than the wave. */
  boolean isRestartedOften(Graph graph) {
    double rare = frequency.mean().anywhere().low() / CYCLES_BETWEEN_RESTARTS;
    return frequency.terms().keySet().stream()
        .map(Route::source)
        .filter(source -> source.kind() == Source.Kind.RESTART)
        .anyMatch(source -> !(pulseRate(graph, source.node()) < rare));
  }

  /** Whether pulses step its phase, which shifts its frequency if they come often. */
  boolean isStepped(Graph graph) {
    return frequency.terms().keySet().stream()
        .map(Route::source)
        .filter(source -> source.kind() == Source.Kind.SLOPE)
        .flatMap(source -> graph.cone(List.of(source.node().id())).stream())
        .anyMatch(id -> graph.node(id).isPulse());
  }

  private static double pulseRate(Graph graph, Node pulse) {
    Set<Integer> seen = new HashSet<>();
    Node at = pulse;
    while ((at.element() instanceof Element.Timer || at.element() instanceof Element.Gate)
        && seen.add(at.id())) {
      at = graph.input(at, 0);
    }
    return at.element() instanceof Element.Clock clock
        ? clock.frequency().enclosure().high()
        : Double.POSITIVE_INFINITY;
  }

  /** Its swing, with the sidebands of its amplitude. */
  Bounds band() {
    return frequency.extent().plus(sidebands.reach).and(sidebands.passband);
  }

  /** The same, with the first-order sidebands of its frequency as well. */
  Bounds fmBand() {
    Bounds reach =
        frequency.bandwidth().map(top -> Bounds.between(top.negated(), top)).orElse(Bounds.ANY);
    return frequency.extent().plus(sidebands.reach).plus(reach).and(sidebands.passband);
  }
}
