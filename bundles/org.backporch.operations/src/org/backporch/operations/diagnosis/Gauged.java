package org.backporch.operations.diagnosis;

import java.util.Optional;
import org.backporch.circuit.Trial;
import org.backporch.generator.conform.Detail;
import org.backporch.generator.conform.Measurement;
import org.backporch.language.Sources;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Quantity;

/** A measurement in plain numbers: volts, seconds, hertz and turns. */
record Gauged(Detail detail, Optional<SignalCode> code) {
  /** A model's own expectation may borrow a code, and then keeps its own words. */
  static Gauged of(Detail detail) {
    Trial.Expected expected = detail.measurement().expected();
    boolean stock =
        Sources.isLibrary(expected.statement().eResource().getURI())
            || detail.measurement().spot().flatMap(Measurement.Spot::line).isPresent();
    boolean hasValue =
        detail.measurement().finding().map(finding -> finding.computed().isPresent()).orElse(true);
    return new Gauged(
        detail,
        SignalCode.named(expected.code())
            .filter(
                code ->
                    stock
                        && (hasValue || code.form() == Form.FACT)
                        && code.form().suits(detail.limit())));
  }

  Measurement measurement() {
    return detail.measurement();
  }

  boolean is(SignalCode wanted) {
    return code.equals(Optional.of(wanted));
  }

  boolean failed() {
    return measurement().finding().isPresent();
  }

  boolean isWaived() {
    return measurement().finding().filter(finding -> !finding.isError()).isPresent();
  }

  /** Of its measurements, those that failed. */
  double share() {
    return (double) measurement().failures() / Math.max(1, measurement().count());
  }

  double nominal() {
    return detail.limit().map(Quantity::toDouble).orElse(0.0);
  }

  double tolerance() {
    return measurement().expected().gauge().tolerance().toDouble();
  }

  double mean() {
    return measurement().mean().map(Quantity::toDouble).orElse(Double.NaN);
  }

  double worst() {
    return measurement()
        .finding()
        .flatMap(Finding::computed)
        .map(Quantity::toDouble)
        .orElse(mean());
  }

  /** Whether it is out on the whole, and not just now and then. */
  boolean isSteady() {
    return share() > 0.5
        && (detail.limit().isEmpty() || Math.abs(mean() - nominal()) > tolerance());
  }

  /** The value that describes the fault. */
  double value() {
    return isSteady() ? mean() : worst();
  }

  double deviation() {
    return value() - nominal();
  }

  /** Such as "yellow". */
  String instance() {
    return measurement().expected().gauge().instance();
  }
}
