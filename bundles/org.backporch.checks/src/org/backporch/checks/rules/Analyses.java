package org.backporch.checks.rules;

import java.math.BigDecimal;
import java.math.MathContext;
import org.backporch.checks.analysis.Bounds;
import org.backporch.checks.analysis.FrequencyResponse;
import org.backporch.checks.analysis.LinearPath;
import org.backporch.checks.analysis.LockFrequencies;
import org.backporch.checks.analysis.MixingProduct;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.Shutter;
import org.backporch.checks.analysis.Spectra;
import org.backporch.checks.analysis.StepResponse;
import org.backporch.checks.analysis.Taps;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** Works out each measure that the library declares, in coherent units. */
final class Analyses {
  /** The last digits of a numerical result mean nothing. */
  private static final MathContext PRECISION = new MathContext(10);

  private Analyses() {}

  static Quantity valueOf(Subject subject) {
    if (subject.claim().rule().equals("gain")) {
      LinearPath path = subject.path("from", "to");
      if (path.isVaried() && path.isTransversal()) {
        return Taps.of(path).gain(subject.constant("at"));
      }
    }
    double value = numerically(subject);
    if (!Double.isFinite(value)) {
      throw new NotAnalysable("it is not finite");
    }
    return Quantity.of(new BigDecimal(value, PRECISION), Dimension.NUMBER);
  }

  private static double numerically(Subject subject) {
    return switch (subject.claim().rule()) {
      case "gain" -> response(subject).gain(hertz(subject, "at"));
      case "phaseShift" -> response(subject).phase(hertz(subject, "at"));
      case "groupDelay" -> response(subject).groupDelay(hertz(subject, "at"));
      case "peakNear" -> response(subject).extremumNear(hertz(subject, "near"), 1);
      case "nullNear" -> response(subject).extremumNear(hertz(subject, "near"), -1);
      case "stepResponse" -> step(subject, "after").last();
      case "preshoot" -> step(subject, "settled").preshoot();
      case "overshoot" -> step(subject, "settled").overshoot();
      case "lockNear" ->
          LockFrequencies.of(subject.abstraction(), subject.scanning(), subject.node("reference"))
              .nearest(subject.constant("near"))
              .orElseThrow(
                  () -> new NotAnalysable("no frequency keeps one phase to all of the trains"))
              .toDouble();
      case "peakOf" ->
          Bounds.of(subject.graph(), subject.node("x"))
              .magnitude()
              .orElseThrow(() -> new NotAnalysable("nothing limits it"))
              .toDouble();
      case "rateOf" ->
          new Spectra(subject.graph())
              .pitchOf(subject.node("carrier"))
              .at(share(subject))
              .toDouble();
      case "productAt" -> product(subject).frequency().at(share(subject)).abs().toDouble();
      case "productDisturbs" -> product(subject).disturbs() ? 1 : 0;
      case "cellHolds" ->
          shutter(subject)
              .held(
                  whole(subject, "field"),
                  subject.constant("into").toDouble(),
                  whole(subject, "colour"));
      case "shutterStep" -> shutter(subject).step(0);
      case "shutterDuty" -> shutter(subject).duty(0);
      default ->
          throw new IllegalStateException(
              "the library declares an unknown measure " + subject.claim().rule());
    };
  }

  private static double hertz(Subject subject, String parameter) {
    Quantity frequency = subject.constant(parameter);
    Quantity half = subject.graph().sampleRate().over(Quantity.of(2));
    if (frequency.signum() < 0 || frequency.compareTo(half) > 0) {
      throw new NotAnalysable(
          Code.ABOVE_NYQUIST,
          frequency + " does not lie between 0 and half the sample rate, " + half);
    }
    return frequency.toDouble();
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
        subject.abstraction(), subject.scanning(), subject.node("beam"), subject.node("wheel"));
  }

  private static FrequencyResponse response(Subject subject) {
    return new FrequencyResponse(subject.path("from", "to"));
  }

  private static StepResponse step(Subject subject, String until) {
    return new StepResponse(subject.path("from", "to"), subject.constant(until).toDouble());
  }
}
