package org.backporch.cli;

import java.util.List;
import org.backporch.checks.Obligations;
import org.backporch.checks.Verdict;
import org.backporch.checks.analysis.NotAnalysable;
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
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code backporch prove}. */
@Command(
    name = "prove",
    description =
        "Explore a system's switch logic from every start state, with every single lost or extra"
            + " pulse.")
final class ProveCommand implements java.util.concurrent.Callable<Integer> {
  private final Console console;

  @Mixin private SystemOptions system;

  ProveCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    return system.verdict(console, true).map(this::proveAll).orElse(Backporch.FAILED);
  }

  private int proveAll(Verdict verdict) {
    Circuit circuit = verdict.circuit().orElseThrow();
    List<Claim> claims =
        circuit.claims().stream().filter(claim -> claim.rule().equals(Claim.RECOVERS)).toList();
    if (claims.isEmpty()) {
      throw new JobException(circuit.name() + " has no 'require recovers(...)' to prove");
    }
    Obligations obligations = Obligations.of(circuit);
    long failed = claims.stream().filter(claim -> !prove(obligations, claim)).toList().size();
    console.out().println(RecoveryProof.ABSTRACTION);
    if (!verdict.tolerances().isEmpty()) {
      console.out().println("Values are nominal; 'check --strict' covers the tolerances.");
    }
    boolean misled =
        verdict.findings().stream()
            .anyMatch(
                finding ->
                    finding.isError() && finding.code().equals(Code.ASSUMPTION_FALSE.toString()));
    return failed == 0 && !misled ? Backporch.CLEAN : Backporch.FAILED;
  }

  private boolean prove(Obligations obligations, Claim claim) {
    Circuit circuit = obligations.circuit();
    Place place = claim.origin().place();
    String held = circuit.graph().node(claim.argument("held")).label();
    try {
      RecoveryProof proof = new RecoveryProof(circuit, claim);
      proof
          .counterexample()
          .ifPresentOrElse(
              found -> {
                console
                    .out()
                    .println(
                        Finding.of(
                            Code.NO_RECOVERY,
                            place,
                            held
                                + " is still out of step on line "
                                + found.lines().size()
                                + " of this run"));
                found.trace().forEach(row -> console.out().println("  " + row));
                console.out().println("  " + replay(found.replayOn(circuit, claim)));
              },
              () -> console.out().println(place + ": proved: " + held + " is " + proof.summary()));
      obligations
          .premisesOf(claim.arguments().values())
          .forEach(premise -> console.out().println(TextFindings.lineOf(premise)));
      return proof.counterexample().isEmpty();
    } catch (NotAnalysable unfit) {
      console
          .out()
          .println(
              Finding.of(
                  unfit.code(),
                  place,
                  "cannot prove that " + held + " recovers: " + unfit.getMessage()));
      return false;
    }
  }

  private static String replay(Circuit circuit) {
    TrialRun run = TrialRun.of(circuit);
    Simulator simulator = Simulators.compile(SimulatorSource.of(circuit, run.probes())).start();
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
