package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.model.Requirement;

/**
 * One thing that must hold in a circuit: a requirement, the use of a rule, or the sampling theorem.
 */
record Invariant(Key key, Supplier<Judgement> judge) {
  /** The same in every elaboration of one system. */
  record Key(String name, Origin origin) {
    /** Warnings are judged at nominal values only. */
    boolean needsProof() {
      return origin.element() instanceof Requirement || !Rules.onlyWarns(name);
    }
  }

  /** Needs a circuit with no loop of immediate readings. */
  static List<Invariant> of(Circuit circuit, Origin system) {
    List<Invariant> all = new ArrayList<>();
    all.add(
        new Invariant(new Key("sample rate", system), () -> NyquistCheck.judge(circuit.graph())));
    for (Demand demand : circuit.demands()) {
      all.add(
          new Invariant(
              new Key(demand.name(), demand.origin()),
              () ->
                  measured(
                      circuit,
                      List.of(demand.holds()),
                      known -> Demands.judge(demand, known.graph()))));
    }
    for (Claim claim : circuit.claims()) {
      if (Rules.covers(claim)) {
        all.add(
            new Invariant(
                new Key(claim.rule(), claim.origin()),
                () ->
                    measured(
                        circuit, claim.arguments().values(), known -> Rules.judge(known, claim))));
      }
    }
    return all;
  }

  private static Judgement measured(
      Circuit circuit,
      Collection<Integer> roots,
      java.util.function.Function<Circuit, Judgement> judge) {
    List<Problem> problems = new ArrayList<>();
    return Measures.resolve(circuit, roots, problems)
        .map(judge)
        .orElse(Judgement.undecided(problems));
  }
}
