package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.backporch.checks.CheckedModel;
import org.backporch.checks.analysis.LineStepper;
import org.backporch.checks.proof.Counterexample;
import org.backporch.checks.proof.RecoveryProof;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.TrialRun;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.bench.Bench;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exhaustive proofs of switch logic. */
class RecoveryTest {
  private static final String COUNTERS =
      """
      system S on Raster625 {
        channel line = clock(1 fH)
        channel master = counter(line, 5, start: 4)
        state slave = 0 { %s  on line: mod(slave + 1, 5) }
        require recovers(slave == master, slave, %d lines)
      }\
      """;

  private static List<RecoveryProof> proofs(CheckedModel checked) {
    Circuit circuit = Models.forced(checked);
    return circuit.claims().stream()
        .filter(claim -> claim.rule().equals(Claim.RECOVERS))
        .map(claim -> new RecoveryProof(circuit, claim))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "secam/receiver, 1",
    "secam/1963/gated, 1",
    "secam/1963/blocking, 1",
    "secam/1963/ungated, 1",
    "secam/1963/killer, 1",
    "secam/1963/sum-and-difference, 1",
    "secam/1963/single-identification, 1",
    "secam/1963/sparse-control, 1",
    "carrier/quadrature, 2",
    "camera/three-colour, 2",
    "camera/gates, 1"
  })
  void shippedSwitchesRecover(String model, int claims) {
    List<RecoveryProof> proofs = proofs(Models.checkFile(model + ".porch"));
    assertEquals(claims, proofs.size());
    proofs.forEach(
        proof -> assertEquals(Optional.empty(), proof.counterexample().map(Counterexample::trace)));
  }

  /** Line 1 resets every start state. An extra pulse on a reset's own line lasts until the next. */
  @Test
  void deadlineIsHeldToTheLine() {
    String reset = "on line when master == 4: 0";
    assertEquals(5, proofs(Models.check(COUNTERS.formatted(reset, 5))).get(0).longestRecovery());
    assertEquals(
        Optional.empty(),
        proofs(Models.check(COUNTERS.formatted(reset, 5))).get(0).counterexample());
    Counterexample late =
        proofs(Models.check(COUNTERS.formatted(reset, 4))).get(0).counterexample().orElseThrow();
    assertTrue(
        late.lines().stream().anyMatch(line -> line.slip() == LineStepper.Slip.EXTRA),
        late.trace()::toString);
  }

  @Test
  void counterWithoutAResetNeverRecovers() {
    assertTrue(
        proofs(Models.check(COUNTERS.formatted("", 1000))).get(0).counterexample().isPresent());
  }

  @Test
  void slipInACounterexampleReplays() {
    Circuit circuit =
        Models.forced(Models.check(COUNTERS.formatted("on line when master == 4: 0", 4)));
    Claim claim = circuit.claims().get(0);
    TrialRun replay =
        TrialRun.of(
            new RecoveryProof(circuit, claim)
                .counterexample()
                .orElseThrow()
                .replayOn(circuit, claim));
    Simulator finished =
        Bench.run(
            CompiledSimulator.of(SimulatorSource.of(replay.circuit(), replay.probes())).start(),
            replay.samples());
    assertFalse(replay.held(replay.trial().expectations().get(0), finished));
  }
}
