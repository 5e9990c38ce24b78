package org.backporch.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.checks.Evidence;
import org.backporch.checks.Obligations;
import org.backporch.checks.Verdict;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.checks.proof.Counterexample;
import org.backporch.checks.proof.RecoveryProof;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.bench.Bench;
import org.backporch.runtime.job.JobException;

/** Carries out {@link Operations#prove}. */
final class Proving {
  private Proving() {}

  static ProveResult run(SystemChoice system, Context context) {
    Verdict verdict = Chosen.of(system.forced(), context).verdict();
    Circuit circuit = verdict.circuit().orElseThrow();
    List<Claim> claims =
        circuit.claims().stream().filter(claim -> claim.rule().equals(Claim.RECOVERS)).toList();
    if (claims.isEmpty()) {
      throw new JobException(circuit.name() + " has no 'require recovers(...)' to prove");
    }
    Obligations obligations = Obligations.of(circuit);
    List<ProveResult.Proof> proofs = new ArrayList<>();
    for (Claim claim : claims) {
      context.worked("proving", proofs.size() / (double) claims.size());
      proofs.add(prove(obligations, claim, context));
    }
    context.worked("proving", 1);
    List<String> limits = new ArrayList<>(List.of(RecoveryProof.ABSTRACTION));
    if (!verdict.tolerances().isEmpty()) {
      limits.add("Values are nominal; a strict check covers the tolerances.");
    }
    boolean misled =
        verdict.findings().stream()
            .anyMatch(
                finding ->
                    finding.isError() && finding.code().equals(Code.ASSUMPTION_FALSE.toString()));
    return new ProveResult(List.copyOf(proofs), List.copyOf(limits), misled);
  }

  private static ProveResult.Proof prove(Obligations obligations, Claim claim, Context context) {
    Circuit circuit = obligations.circuit();
    Place place = claim.origin().place();
    String held = circuit.graph().node(claim.argument("held")).label();
    try {
      RecoveryProof proof = new RecoveryProof(circuit, claim);
      Evidence evidence =
          proof.evidence().assuming(obligations.premisesOf(claim.arguments().values()));
      if (proof.counterexample().isEmpty()) {
        return new ProveResult.Proof(
            place, evidence, Optional.empty(), held + " is " + proof.summary(), List.of());
      }
      Counterexample found = proof.counterexample().get();
      List<String> trace = new ArrayList<>(found.trace());
      trace.add(replay(found.replayOn(circuit, claim), context));
      String message =
          held + " is still out of step on line " + found.lines().size() + " of this run";
      return failed(Finding.of(Code.NO_RECOVERY, place, message), evidence, trace);
    } catch (NotAnalysable unfit) {
      String message = "cannot prove that " + held + " recovers: " + unfit.getMessage();
      return failed(
          Finding.of(unfit.code(), place, message),
          Evidence.undecided(unfit.getMessage()),
          List.of());
    }
  }

  private static ProveResult.Proof failed(Finding finding, Evidence evidence, List<String> trace) {
    return new ProveResult.Proof(
        finding.place(), evidence, Optional.of(finding), finding.message(), List.copyOf(trace));
  }

  private static String replay(Circuit circuit, Context context) {
    TrialRun run = TrialRun.of(circuit);
    Simulator simulator = context.compile(SimulatorSource.of(circuit, run.probes())).start();
    if (!simulator.inputs().isEmpty()) {
      return "not replayed: the simulator would need a signal for " + simulator.inputs().keySet();
    }
    Bench.run(simulator, run.samples());
    return run.held(run.trial().expectations().get(0), simulator)
        ? "replayed in the simulator, where it is in step: the proof takes the circuit otherwise,"
            + " as it does under an 'assume'"
        : "replayed in the simulator, where it is out of step too";
  }
}
