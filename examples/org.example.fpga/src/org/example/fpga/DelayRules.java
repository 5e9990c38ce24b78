package org.example.fpga;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.extension.MeasureProvider;
import org.backporch.checks.extension.RuleCheck;
import org.backporch.checks.extension.RuleProvider;
import org.backporch.checks.extension.Use;
import org.backporch.circuit.Element;
import org.backporch.circuit.Problem;
import org.backporch.circuit.design.Delay;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Quantity;

/** An FPGA delays by whole clocks, unless it is given an interpolator. */
public final class DelayRules implements RuleProvider, MeasureProvider {
  private static final String CODE = "fractional-delay";

  @Override
  public Map<String, RuleCheck> rules() {
    return Map.of("wholeDelays", DelayRules::wholeDelays);
  }

  @Override
  public Map<String, String> codes() {
    return Map.of(CODE, "A delay ends between two samples.");
  }

  @Override
  public Map<String, Function<Use, Quantity>> measures() {
    return Map.of(
        "storedSamples",
        use -> delaysOf(use).map(Delay::samples).reduce(Quantity.ZERO, Quantity::plus));
  }

  private static Judgement wholeDelays(Use use) {
    List<Problem> problems =
        delaysOf(use)
            .filter(delay -> !delay.samples().isWhole())
            .map(
                delay ->
                    use.problem(
                        CODE,
                        Severity.ERROR,
                        "a delay of " + delay.time() + " is " + delay.samples() + " samples"))
            .toList();
    return new Judgement(problems, List.of(), Evidence.proved("every delay that leads to it"));
  }

  private static Stream<Delay> delaysOf(Use use) {
    List<Element> wiring =
        use.graph().cone(List.of(use.node("signal").id())).stream()
            .map(id -> use.graph().node(id).element())
            .toList();
    if (wiring.stream().anyMatch(Element.Glide.class::isInstance)) {
      throw use.cannotFollow("a delay varies");
    }
    return wiring.stream().filter(Delay.class::isInstance).map(Delay.class::cast);
  }
}
