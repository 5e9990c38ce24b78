package org.backporch.checks.rules;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.analysis.Abstraction;
import org.backporch.checks.analysis.CarrierPair;
import org.backporch.checks.analysis.LinearPath;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.extension.Use;
import org.backporch.checks.timing.Decision;
import org.backporch.checks.timing.FreeSignals;
import org.backporch.checks.timing.Run;
import org.backporch.checks.timing.Span;
import org.backporch.checks.timing.Watcher;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.circuit.Scanning;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Position;

/**
 * One claim, with the circuit as wired and as abstracted, and the means to word findings about it.
 *
 * @param timed the graph for rules that run the circuit's logic. All three have the same node ids
 */
record Subject(
    Claim claim, Circuit circuit, Abstraction abstraction, Graph timed, List<Margin> margins) {
  private static final int FIGURES = 4;

  static Subject of(Use use) {
    Circuit circuit = use.circuit();
    return new Subject(
        use.claim(),
        circuit,
        Abstraction.of(circuit),
        FreeSignals.viewOf(circuit),
        new ArrayList<>());
  }

  /** Reports how near a limit the circuit is, whether or not it keeps it. */
  void note(Margin margin) {
    margins.add(margin);
  }

  /** The result, with the margins noted so far. */
  Judgement judgement(Evidence evidence, List<Problem> problems) {
    return new Judgement(problems, List.copyOf(margins), evidence);
  }

  /** With no assumption in force. */
  Graph wired() {
    return circuit.graph();
  }

  Node node(String parameter) {
    return abstraction.node(claim.argument(parameter));
  }

  Graph graph() {
    return abstraction.graph();
  }

  Quantity constant(String parameter) {
    return Constants.valueOf(graph(), node(parameter))
        .orElseThrow(() -> new NotAnalysable("'" + parameter + "' must be a constant"));
  }

  Scanning scanning() {
    return claim
        .scanning()
        .orElseThrow(
            () -> new NotAnalysable("it needs a raster; name one, as in 'system S on Raster625'"));
  }

  /** The two-way switch that a parameter names. */
  Node selector(String parameter) {
    Node node = node(parameter);
    Predicate<Node> further =
        input ->
            input.element() == Operation.SELECT
                && input.origin().element() instanceof Position position
                && position.eContainer() == node.origin().element().eContainer();
    if (node.element() != Operation.SELECT
        || node.inputs().stream().map(graph()::node).anyMatch(further)) {
      throw new NotAnalysable("'" + parameter + "' must be a switch with two positions");
    }
    return node;
  }

  /** The strongest components of the claim's luminance and chrominance waves. */
  CarrierPair carriers() {
    return CarrierPair.of(graph(), node("luma"), node("chroma"));
  }

  LinearPath path(String from, String to) {
    return new LinearPath(graph(), node(from), node(to));
  }

  /** The first time that the control period comes, if it ever does. */
  Optional<Span> firstPeriod() {
    return Run.firstSpan(timed, scanning(), node("period"), 0);
  }

  double samplesPerLine() {
    return scanning().line().times(graph().sampleRate()).toDouble();
  }

  /** To a hundredth of a line: pulses are seen up to a sample late. */
  Quantity inLines(long samples) {
    return Quantity.of(Math.round(100 * samples / samplesPerLine())).over(Quantity.of(100));
  }

  /** The number of the line that runs at this sample, or that begins within a tenth of a line. */
  long lineAt(long sample) {
    return (long) Math.floor(sample / samplesPerLine() + 0.1)
            % Math.round(scanning().linesPerFrame().toDouble())
        + 1;
  }

  /** Such as "line 200 of field 3". Fields count from the start of the run. */
  String momentAt(long sample) {
    return "line " + lineAt(sample) + " of field " + (1 + (long) (sample / samplesPerField()));
  }

  double samplesPerField() {
    return scanning().field().times(timed.sampleRate()).toDouble();
  }

  /** Searches all that the circuit's logic can do. */
  <M, W extends Watcher<M>> Decision<W> decide(
      Graph graph, List<Node> watched, Supplier<W> watchers) {
    return Decision.of(graph, scanning(), watched, rate -> watchers.get(), Decision.USUAL_BUDGET);
  }

  static String lines(Quantity count) {
    return count + (count.equals(Quantity.ONE) ? " line" : " lines");
  }

  /** A measured value in a channel's unit, without the digits that mean nothing. */
  static Quantity measured(double value, Node channel) {
    if (!Double.isFinite(value)) {
      throw new NotAnalysable(channel.label() + " comes out as " + value);
    }
    return Quantity.of(
        new BigDecimal(value, new MathContext(FIGURES + 2)), channel.type().dimension());
  }

  static String text(Quantity value) {
    return value.toString(FIGURES);
  }

  /** With more words at the end of its message. */
  static Problem extended(Problem problem, String words) {
    return new Problem(
        problem.finding().withMessage(problem.finding().message() + words), problem.origin());
  }

  Problem problem(Code code, String message) {
    return Problem.of(code, claim.origin(), message);
  }
}
