package org.backporch.checks.rules;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.checks.analysis.FrequencyResponse;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.analysis.RangedExtremum;
import org.backporch.checks.analysis.RangedPath;
import org.backporch.checks.analysis.RangedResponse;
import org.backporch.checks.analysis.RangedStep;
import org.backporch.checks.analysis.StepResponse;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Trace;

/** The measures of a linear path, each at one point and over a proof's ranges. */
enum LinearMeasure {
  GAIN("at"),
  PHASE("at"),
  GROUP_DELAY("at"),
  PEAK("near"),
  NULL("near"),
  STEP("after"),
  PRESHOOT("settled"),
  OVERSHOOT("settled");

  private static final Map<String, LinearMeasure> BY_NAME =
      Map.of(
          "gain", GAIN,
          "phaseShift", PHASE,
          "groupDelay", GROUP_DELAY,
          "peakNear", PEAK,
          "nullNear", NULL,
          "stepResponse", STEP,
          "preshoot", PRESHOOT,
          "overshoot", OVERSHOOT);

  private final String parameter;

  LinearMeasure(String parameter) {
    this.parameter = parameter;
  }

  static Set<String> names() {
    return BY_NAME.keySet();
  }

  static Optional<LinearMeasure> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  /** Throws where the frequency is out of bounds. */
  void checkArgument(Subject subject) {
    Quantity argument = subject.constant(parameter);
    Quantity half = subject.graph().sampleRate().over(Quantity.of(2));
    if (argument.dimension().equals(Dimension.FREQUENCY)
        && !(argument.isAtLeast(Quantity.ZERO.as(Dimension.FREQUENCY))
            && half.isAtLeast(argument))) {
      throw new NotAnalysable(
          Code.ABOVE_NYQUIST,
          argument + " does not lie between 0 and half the sample rate, " + half);
    }
  }

  double at(Subject subject) {
    Quantity argument = subject.constant(parameter);
    return switch (this) {
      case GAIN -> response(subject).gain(argument.toDouble());
      case PHASE -> response(subject).phase(argument.toDouble());
      case GROUP_DELAY -> response(subject).groupDelay(argument.toDouble());
      case PEAK -> response(subject).extremumNear(argument.toDouble(), 1);
      case NULL -> response(subject).extremumNear(argument.toDouble(), -1);
      case STEP -> step(subject).last();
      case PRESHOOT -> step(subject).preshoot();
      case OVERSHOOT -> step(subject).overshoot();
    };
  }

  /** Takes its value at the centre of the ranges. */
  Affine over(Subject subject, Trace trace, double centre) {
    RangedPath path =
        new RangedPath(subject.graph(), subject.node("from"), subject.node("to"), trace);
    Quantity argument = subject.constant(parameter);
    return switch (this) {
      case GAIN -> new RangedResponse(path, argument.affine(), 0).gain();
      case PHASE -> new RangedResponse(path, argument.affine(), 0).phase();
      case GROUP_DELAY -> new RangedResponse(path, argument.affine(), 1).groupDelay();
      case PEAK, NULL ->
          new RangedExtremum(path, this == PEAK ? 1 : -1).near(argument.affine().range(), centre);
      case STEP -> new RangedStep(path, argument).last();
      case PRESHOOT -> new RangedStep(path, argument).preshoot();
      case OVERSHOOT -> new RangedStep(path, argument).overshoot();
    };
  }

  private static FrequencyResponse response(Subject subject) {
    return new FrequencyResponse(subject.path("from", "to"));
  }

  private StepResponse step(Subject subject) {
    return new StepResponse(subject.path("from", "to"), subject.constant(parameter).toDouble());
  }
}
