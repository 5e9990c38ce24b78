package org.backporch.checks.rules;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.analysis.Bounds;
import org.backporch.checks.analysis.LockFrequencies;
import org.backporch.checks.analysis.MixingProduct;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Reach;
import org.backporch.checks.analysis.Spectra;
import org.backporch.checks.shutter.Shutter;
import org.backporch.circuit.Claim;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Trace;

/** Works out each measure that the library declares, in coherent units. */
final class Analyses {
  /** The last digits of a numerical result mean nothing. */
  private static final MathContext PRECISION = new MathContext(10);

  private static final double LAST_FIGURE = 1e-9;

  /** What the arithmetic of doubles may add to a result, as a share of it. */
  private static final double NOISE = 1e-12;

  /** Those that are not of a linear path. The exact ones stay so, and keep their tolerances. */
  private static final Map<String, java.util.function.Function<Subject, Quantity>> OTHERS =
      Map.ofEntries(
          Map.entry("lockNear", Analyses::lockNear),
          Map.entry("peakOf", Analyses::peakOf),
          Map.entry(
              "rateOf",
              subject ->
                  new Spectra(subject.graph()).pitchOf(subject.node("carrier")).at(share(subject))),
          Map.entry("productAt", subject -> product(subject).frequency().at(share(subject)).abs()),
          Map.entry("productDisturbs", subject -> rounded(product(subject).disturbs() ? 1 : 0)),
          Map.entry("cellHolds", Analyses::cellHolds),
          Map.entry("shutterStep", subject -> rounded(shutter(subject).step(0))),
          Map.entry("shutterDuty", subject -> rounded(shutter(subject).duty(0))));

  private Analyses() {}

  /** Under a proof, a measure that cannot be followed spoils only what is decided on it. */
  static Quantity valueOf(Subject subject) {
    Claim use = subject.claim();
    LinearMeasure.named(use.rule()).ifPresent(linear -> linear.checkArgument(subject));
    List<Integer> assumed =
        use.arguments().keySet().stream().map(name -> subject.node(name).id()).toList();
    Optional<Trace> proof =
        Reach.traceAt(subject.graph(), use, assumed)
            .or(() -> Reach.traceAt(subject.wired(), use, use.arguments().values()));
    return proof
        .map(trace -> trace.contained(() -> valueOf(subject, proof)))
        .orElseGet(() -> valueOf(subject, proof));
  }

  private static Quantity valueOf(Subject subject, Optional<Trace> proof) {
    Optional<LinearMeasure> linear = LinearMeasure.named(subject.claim().rule());
    if (linear.isEmpty()) {
      Quantity figure = OTHERS.get(subject.claim().rule()).apply(subject).as(Dimension.NUMBER);
      return proof
          .filter(trace -> trace.soFar().isExploring())
          .map(trace -> fromRanges(subject.claim().rule(), figure, trace))
          .orElse(figure);
    } else if (proof.isEmpty()) {
      return rounded(linear.get().at(subject));
    }
    Trace trace = proof.get();
    double centre = trace.atCentre(() -> linear.get().at(subject));
    Affine figure = linear.get().over(subject, trace, centre);
    boolean untouched = trace.soFar().parametersIn(trace).isEmpty();
    return untouched ? rounded(centre) : rounded(trace, centre, figure);
  }

  /** An analysis that read whole ranges need not have found what it would at each point in them. */
  private static Quantity fromRanges(String measure, Quantity figure, Trace trace) {
    return switch (measure) {
      case "rateOf", "productAt" -> figure;
      case "peakOf" ->
          trace.enclosed(figure, Affine.of(new Interval(0, figure.affine().range().high())));
      default -> trace.enclosed(figure, Affine.UNKNOWN);
    };
  }

  private static Quantity rounded(double value) {
    if (!Double.isFinite(value)) {
      throw new NotAnalysable("it is not finite");
    }
    return Quantity.of(new BigDecimal(value, PRECISION), Dimension.NUMBER);
  }

  /** Encloses the rounded values, since those are what an ordinary run compares. */
  private static Quantity rounded(Trace trace, double centre, Affine figure) {
    Interval range = figure.widened(NOISE * figure.range().magnitude()).range();
    if (!range.isBounded()) {
      return trace.enclosed(rounded(centre), Affine.UNKNOWN);
    }
    Quantity low = rounded(range.low());
    Quantity high = rounded(range.high());
    return low.equals(high)
        ? low
        : trace.enclosed(
            rounded(centre),
            figure
                .widened(LAST_FIGURE * range.magnitude())
                .within(low.affine().range().hull(high.affine().range())));
  }

  static Stream<String> names() {
    return Stream.concat(LinearMeasure.names().stream(), OTHERS.keySet().stream());
  }

  private static Quantity lockNear(Subject subject) {
    return LockFrequencies.of(subject.abstraction(), subject.scanning(), subject.node("reference"))
        .nearest(subject.constant("near"))
        .orElseThrow(() -> new NotAnalysable("no frequency keeps one phase to all of the trains"));
  }

  private static Quantity peakOf(Subject subject) {
    return Bounds.throughMemory(subject.graph(), subject.node("x"))
        .magnitude()
        .orElseThrow(() -> new NotAnalysable("nothing limits it"));
  }

  private static Quantity cellHolds(Subject subject) {
    return rounded(
        shutter(subject)
            .held(
                whole(subject, "field"),
                subject.constant("into").toDouble(),
                whole(subject, "colour")));
  }

  private static Quantity share(Subject subject) {
    return subject.constant("share");
  }

  private static int whole(Subject subject, String parameter) {
    Quantity value = subject.constant(parameter);
    if (!value.isWhole() || value.signum() < 0) {
      throw new NotAnalysable("'" + parameter + "' must be a whole number from 0, but is " + value);
    }
    return (int) value.toDouble();
  }

  private static MixingProduct product(Subject subject) {
    return subject.carriers().product(whole(subject, "order"));
  }

  private static Shutter shutter(Subject subject) {
    return new Shutter(
        subject.timed(), subject.scanning(), subject.node("beam"), subject.node("wheel"));
  }
}
