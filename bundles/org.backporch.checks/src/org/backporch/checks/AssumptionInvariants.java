package org.backporch.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.checks.assumption.Audit;
import org.backporch.checks.assumption.Outcome;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.Circuit;

/** Each {@code assume} as an invariant, since one that is true may be false within a tolerance. */
final class AssumptionInvariants {
  private AssumptionInvariants() {}

  static List<Invariant> of(Circuit circuit) {
    return circuit.assumed().stream()
        .map(
            assumed ->
                new Invariant(
                    new Invariant.Key("assume " + assumed.text(), assumed.origin()),
                    nodesOf(assumed),
                    () -> judge(circuit, assumed)))
        .toList();
  }

  private static List<Integer> nodesOf(Assumed assumed) {
    return Stream.concat(Stream.of(assumed.channel(), assumed.standIn()), assumed.tests().stream())
        .toList();
  }

  private static Judgement judge(Circuit circuit, Assumed assumed) {
    List<Integer> compared = assumed.tests().isEmpty() ? nodesOf(assumed) : List.of();
    Outcome outcome =
        Audit.of(
                Measures.resolve(circuit, compared, new ArrayList<>()).orElse(circuit),
                assumed::equals)
            .get(assumed);
    return new Judgement(
        outcome.problem().stream().toList(),
        List.of(),
        outcome.proved() ? Evidence.proved(outcome.checked()) : Evidence.tested(outcome.checked()));
  }
}
