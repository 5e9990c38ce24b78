package org.backporch.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.checks.analysis.FrequencyResponse;
import org.backporch.checks.analysis.LinearPath;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.circuit.TestPlan;
import org.backporch.circuit.Trial;
import org.backporch.circuit.TrialGuards;
import org.backporch.circuit.design.Filter;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;

/** Gathers a system's scenarios and what the analyses predict for it into the plan of a suite. */
public final class Predictions {
  private static final int FIELDS = 8;
  private static final int TONES = 12;
  private static final Quantity WITHOUT_RASTER = Quantity.near(1e-3, Dimension.TIME);

  private Predictions() {}

  /**
   * Needs a verdict with a circuit. A prediction that cannot be worked out is added to {@code
   * findings}.
   */
  public static TestPlan plan(Verdict verdict, List<Finding> findings) {
    Circuit system = verdict.circuit().orElseThrow();
    List<Circuit> trials = new ArrayList<>(verdict.trials().values());
    if (TestPlan.drivesItself(system) && !system.predictions().isEmpty()) {
      Quantity duration =
          system
              .scanning()
              .map(raster -> raster.field().times(Quantity.of(FIELDS)))
              .orElse(WITHOUT_RASTER);
      Circuit tried =
          system.tried(
              new Trial(
                  "what the analyses predict", duration, system.predictions(), Map.of(), false));
      List<Problem> problems = new ArrayList<>();
      Measures.resolve(tried, tried.observable(), problems)
          .map(TrialGuards::addTo)
          .ifPresent(trials::add);
      problems.forEach(problem -> findings.add(problem.finding()));
    }
    return new TestPlan(
        system,
        trials,
        system.inputs().keySet().stream()
            .flatMap(
                input ->
                    system.outputs().stream().flatMap(output -> responses(system, input, output)))
            .toList());
  }

  /**
   * Only where the path is linear as it is simulated, with no assumption, and nothing else sounds
   * in the output.
   */
  private static Stream<TestPlan.Response> responses(Circuit system, String input, String output) {
    Graph graph = system.graph();
    Node to = graph.node(system.channels().get(output));
    boolean quiet =
        graph.cone(List.of(to.id())).stream()
            .map(id -> graph.node(id).element())
            .allMatch(
                element ->
                    element instanceof Operation
                        || element instanceof Filter
                        || element instanceof Element.Fixed
                        || element instanceof Element.Port);
    if (!quiet || !to.type().is(ChannelType.Kind.ANALOGUE)) {
      return Stream.empty();
    }
    try {
      FrequencyResponse response =
          new FrequencyResponse(
              new LinearPath(
                  Lowering.withVisibleInterpolation(graph, to), system.inputs().get(input), to));
      // Up to a fifth of the sample rate.
      return IntStream.rangeClosed(1, TONES)
          .mapToObj(
              step ->
                  graph
                      .sampleRate()
                      .times(Quantity.of(step * step))
                      .over(Quantity.of(5 * TONES * TONES)))
          .map(
              frequency -> {
                Complex value = response.at(frequency.toDouble());
                return new TestPlan.Response(
                    input,
                    output,
                    frequency,
                    Quantity.near(value.norm(), Dimension.NUMBER),
                    Quantity.near(value.getArgument() / (2 * Math.PI), Dimension.ANGLE));
              })
          .toList()
          .stream();
    } catch (NotAnalysable notLinear) {
      return Stream.empty();
    }
  }
}
