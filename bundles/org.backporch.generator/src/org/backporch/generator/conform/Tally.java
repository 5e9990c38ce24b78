package org.backporch.generator.conform;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Trial;
import org.backporch.generator.TrialRun;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Binary;
import org.backporch.model.Expectation;
import org.backporch.model.Expression;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.bench.Bench;

/** Counts one expectation's measurements, and keeps the worst. */
final class Tally {
  private final Trial.Expected expected;
  private final Trial.Gauge gauge;
  private final Graph graph;
  private final Simulator simulator;
  private final Trend trend = new Trend();
  private long count;
  private long failures;
  private double sum;
  private double worstMiss = -1;
  private double worstValue;
  private double worstLimit;
  private Optional<Measurement.Spot> spot = Optional.empty();
  private Optional<String> emptiness = Optional.empty();

  Tally(Trial.Expected expected, Graph graph, Simulator simulator) {
    this.expected = expected;
    this.graph = graph;
    this.simulator = simulator;
    gauge = expected.gauge();
  }

  /** The nodes that the simulator must put out. */
  static IntStream probesOf(Trial.Expected expected, Graph graph) {
    Trial.Gauge gauge = expected.gauge();
    return Stream.of(
            gauge.clock().stream().boxed(),
            Stream.of(gauge.passes()),
            expected.guard().empty().stream().boxed(),
            gauge.sides().stream().filter(side -> graph.node(side).fixedValue().isEmpty()))
        .flatMap(ids -> ids)
        .mapToInt(Integer::intValue);
  }

  Trial.Expected expected() {
    return expected;
  }

  /**
   * Takes the measurement at a sample of the last block. Returns whether it is the worst failure
   * yet.
   */
  boolean take(int i, double seconds, IntFunction<Measurement.Spot> spots) {
    if (expected.guard().switchedOff()) {
      return false;
    }
    double value = side(0, i);
    double limit = side(1, i);
    count++;
    sum += value;
    trend.add(seconds, value);
    if (buffer(gauge.passes())[i] != 0) {
      worstLimit = failures == 0 ? limit : worstLimit;
      return false;
    }
    failures++;
    double miss = Math.abs(value - limit);
    if (failures > 1 && !(miss > worstMiss)) {
      return false;
    }
    worstMiss = miss;
    worstValue = value;
    worstLimit = limit;
    spot = Optional.of(spots.apply(i));
    return true;
  }

  /** After the last block. What seemed to pass has failed if it read an empty measurement. */
  void finish(Measurement.Spot end) {
    if (count > 0 && failures == 0 && expected.guard().empty().isPresent()) {
      String flag = TrialRun.probe(expected.guard().empty().getAsInt());
      emptiness = Bench.emptiness(simulator, flag, expected.guard().reasons());
      failures = emptiness.isPresent() ? 1 : 0;
      spot = emptiness.map(why -> end);
    }
  }

  private float[] buffer(int node) {
    return simulator.outputs().get(TrialRun.probe(node));
  }

  private double side(int index, int i) {
    if (gauge.sides().isEmpty()) {
      return 0;
    }
    Node node = graph.node(gauge.sides().get(index));
    return node.fixedValue().isPresent() ? 0 : buffer(node.id())[i];
  }

  /** A constant side keeps its exact value. */
  private Optional<Quantity> quantity(int index, double measured) {
    if (gauge.sides().isEmpty()) {
      return Optional.empty();
    }
    Node node = graph.node(gauge.sides().get(index));
    return node.fixedValue()
        .or(
            () ->
                Double.isFinite(measured)
                    ? Optional.of(Quantity.near(measured, node.type().dimension()))
                    : Optional.empty());
  }

  /** The block's name is worth giving where several share the statement. */
  Measurement result(boolean named) {
    Expression condition = expected.statement().getCondition();
    Optional<Quantity> limit = quantity(1, worstLimit);
    String prefix = !named || gauge.instance().isEmpty() ? "" : gauge.instance() + ": ";
    return new Measurement(
        expected,
        prefix + Demand.textOf(limit.isPresent() ? ((Binary) condition).getLeft() : condition),
        count,
        failures,
        mean(),
        limit
            .map(allowed -> Demand.allowance((Binary) condition, allowed, gauge.tolerance()))
            .orElse("true"),
        spot,
        emptiness
            .map(
                why ->
                    finding(
                        prefix + Demand.textOf(condition) + ": " + why, Optional.empty(), limit))
            .or(() -> spot.map(where -> departure(prefix, where))));
  }

  Detail detail(Measurement result, Optional<Surroundings> worst) {
    return new Detail(result, quantity(1, worstLimit), trend, worst);
  }

  private Optional<Quantity> mean() {
    return quantity(0, sum / count).filter(any -> count > 0);
  }

  private Finding departure(String prefix, Measurement.Spot where) {
    Expectation statement = expected.statement();
    Optional<Quantity> allowed = quantity(1, worstLimit);
    Optional<Quantity> value =
        quantity(0, worstValue)
            .map(
                measured ->
                    allowed.map(limit -> Demand.inTermsOf(limit, measured)).orElse(measured));
    String what =
        allowed
            .map(
                limit ->
                    Demand.mismatch(
                        (Binary) statement.getCondition(),
                        value.map(Quantity::toString).orElse("not a number"),
                        limit,
                        gauge.tolerance()))
            .orElse(Demand.textOf(statement.getCondition()) + " does not hold");
    String reason = statement.getReason() == null ? "" : ": " + statement.getReason();
    String extent =
        count == 1
            ? ""
            : "; "
                + failures
                + " of "
                + count
                + " measurements fail"
                + mean().map(mean -> ", and the mean of all is " + mean).orElse("");
    return finding(prefix + what + reason + " (" + where + extent + ")", value, allowed);
  }

  private Finding finding(String message, Optional<Quantity> value, Optional<Quantity> allowed) {
    Finding finding =
        new Finding(
            expected.code(), Severity.ERROR, message, expected.origin().place(), value, allowed);
    return expected
        .origin()
        .waiver(expected.code())
        .map(waiver -> finding.waived(waiver.getReason()))
        .orElse(finding);
  }
}
