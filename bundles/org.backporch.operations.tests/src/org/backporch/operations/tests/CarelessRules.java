package org.backporch.operations.tests;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.backporch.checks.Evidence;
import org.backporch.checks.Judgement;
import org.backporch.checks.Margin;
import org.backporch.checks.extension.MeasureProvider;
import org.backporch.checks.extension.RuleCheck;
import org.backporch.checks.extension.RuleProvider;
import org.backporch.checks.extension.Use;
import org.backporch.language.finding.Severity;
import org.backporch.language.quantity.Quantity;

/**
 * An extension with the mistakes that its author might make. Each rule wants x to be at most 10.
 */
public final class CarelessRules implements RuleProvider, MeasureProvider {
  private static final Evidence PROOF = Evidence.proved("at a glance");

  @Override
  public Map<String, RuleCheck> rules() {
    return Map.of(
        "quietRefutation",
        use -> new Judgement(List.of(), List.of(), Evidence.refuted("too high")),
        "quietDoubt",
        use -> Judgement.undecided(List.of()),
        "marginOnly",
        use ->
            new Judgement(
                List.of(), List.of(Margin.atMost("x", use.constant("x"), Quantity.of(10))), PROOF),
        "nominalOnly",
        use -> judged(use, "too-high", use.constant("x").nominal().toDouble() > 10),
        "marginInside",
        use ->
            new Judgement(
                List.of(),
                List.of(
                    Margin.atLeast(
                        "x", use.constant("x").minus(Quantity.of(10)).abs(), Quantity.of(1))),
                PROOF),
        "surelyInside",
        use ->
            judged(
                use,
                "inside",
                use.constant("x").isSurelyAtLeast(Quantity.of(10))
                    && Quantity.of(11).isSurelyAtLeast(use.constant("x"))),
        "textOnly",
        use -> judged(use, "inside", use.constant("x").toString().equals("10.25")),
        "otherThread",
        use ->
            judged(
                use,
                "inside",
                CompletableFuture.completedFuture(use.constant("x"))
                    .thenApplyAsync(Quantity::toString)
                    .join()
                    .equals("10.25")),
        "badCode",
        use -> judged(use, "Too High", true),
        "asserting",
        use -> {
          throw new AssertionError("not yet");
        });
  }

  private static Judgement judged(Use use, String code, boolean broken) {
    return new Judgement(
        broken ? List.of(use.problem(code, Severity.ERROR, "x is too high")) : List.of(),
        List.of(),
        PROOF);
  }

  @Override
  public Map<String, Function<Use, Quantity>> measures() {
    return Map.of(
        "rateAsNumber",
        use -> use.graph().sampleRate(),
        "elements",
        use -> Quantity.of(use.graph().cone(List.of(use.node("x").id())).size()));
  }
}
