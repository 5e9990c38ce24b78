package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.backporch.checks.loops.LinearLoop;
import org.backporch.checks.loops.LoopStability;
import org.backporch.checks.loops.MovingGains;
import org.backporch.checks.rules.Rules;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.model.Requirement;

/**
 * One thing that must hold in a circuit: a requirement, the use of a rule, or the sampling theorem.
 *
 * @param roots the nodes that it is about
 */
record Invariant(Key key, Collection<Integer> roots, Supplier<Judgement> judge) {
  /** The same in every elaboration of one system. */
  record Key(String name, Origin origin) {
    /** Warnings are judged at nominal values only. */
    boolean needsProof() {
      return origin.element() instanceof Requirement || !Rules.onlyWarns(name);
    }
  }

  /** Needs a circuit with no loop of immediate readings. */
  static List<Invariant> of(
      Circuit circuit, Origin system, BiFunction<Circuit, Claim, Judgement> rules) {
    List<Invariant> all = new ArrayList<>();
    all.add(
        new Invariant(
            new Key("sample rate", system),
            NyquistCheck.assumptionsOf(circuit).keySet(),
            () -> NyquistCheck.judge(circuit)));
    for (LinearLoop loop : LinearLoop.in(circuit.graph())) {
      all.add(
          new Invariant(
              new Key(LoopStability.NAME, loop.origin()),
              MovingGains.of(loop, circuit.assumptions()).inputs(),
              () -> measured(circuit, loop.members(), known -> stability(known, loop))));
    }
    for (Demand demand : circuit.demands()) {
      all.add(
          new Invariant(
              new Key(demand.name(), demand.origin()),
              List.of(demand.holds()),
              () ->
                  measured(
                      circuit,
                      List.of(demand.holds()),
                      known -> Demands.judge(demand, known.graph()))));
    }
    circuit.claims().stream()
        .filter(Rules::covers)
        .forEach(claim -> all.add(of(circuit, claim, rules)));
    return all;
  }

  /** The same, but each runs the given step before it is judged. */
  static List<Invariant> after(Runnable step, List<Invariant> invariants) {
    return invariants.stream()
        .map(
            each ->
                new Invariant(
                    each.key,
                    each.roots,
                    () -> {
                      step.run();
                      return each.judge.get();
                    }))
        .toList();
  }

  private static Judgement stability(Circuit known, LinearLoop loop) {
    return LoopStability.judge(
        MovingGains.of(new LinearLoop(known.graph(), loop.members()), known.assumptions()));
  }

  /** Those whose proofs take too long for an ordinary check. */
  static List<Invariant> leftToProve(Circuit circuit) {
    return circuit.claims().stream()
        .filter(claim -> !Rules.covers(claim))
        .map(claim -> of(circuit, claim, Rules::judge))
        .toList();
  }

  private static Invariant of(
      Circuit circuit, Claim claim, BiFunction<Circuit, Claim, Judgement> rules) {
    Collection<Integer> roots = claim.arguments().values();
    return new Invariant(
        new Key(claim.rule(), claim.origin()),
        roots,
        () -> measured(circuit, roots, known -> rules.apply(known, claim)));
  }

  static List<Invariant> of(Circuit circuit, Origin system) {
    return of(circuit, system, Rules::judge);
  }

  private static Judgement measured(
      Circuit circuit, Collection<Integer> roots, Function<Circuit, Judgement> judge) {
    List<Problem> problems = new ArrayList<>();
    return Measures.resolve(circuit, roots, problems)
        .map(judge)
        .orElse(Judgement.undecided(problems));
  }
}
