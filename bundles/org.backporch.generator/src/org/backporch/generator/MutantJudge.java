package org.backporch.generator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.TestPlan;
import org.backporch.runtime.bench.SideBySide;

/**
 * Tries mutants on one system's suite. Expected values and monitors are made from the unchanged
 * system, so they do not follow the change.
 */
public final class MutantJudge {
  private static final int FIELDS = 8;
  private static final double SECONDS_WITHOUT_RASTER = 1e-3;

  /** Stands for the system by itself, where the others are the indexes of stages. */
  private static final int SYSTEM = -1;

  private final TestPlan plan;
  private final List<Stage> stages;
  private final Function<SimulatorSource, CompiledSimulator> compiler;
  private final Map<Integer, CompiledSimulator> originals = new ConcurrentHashMap<>();

  /** The compiler is for the unchanged system alone. Mutants are never cached. */
  public MutantJudge(TestPlan plan, Function<SimulatorSource, CompiledSimulator> compiler) {
    this.plan = plan;
    this.compiler = compiler;
    // The stage with the most tests for its length is the cheapest way to catch a mutant.
    stages =
        Stage.of(plan).stream()
            .sorted(
                Comparator.comparingDouble(
                    stage ->
                        -1.0 * stage.run().trial().expectations().size() / stage.run().samples()))
            .toList();
  }

  /** Safe to call from several threads. */
  public Mutant.Fate fateOf(Mutant mutant) {
    return fateOf(
        mutant,
        () -> originals.computeIfAbsent(SYSTEM, key -> compiler.apply(sourceOf(plan.system()))));
  }

  Mutant.Fate fateOf(Mutant mutant, Supplier<CompiledSimulator> original) {
    List<CompiledSimulator> changed = new ArrayList<>();
    for (Stage stage : stages) {
      Stage mutated = stage.on(mutant.applyTo(stage.run().circuit(), plan.system()));
      CompiledSimulator compiled = CompiledSimulator.of(mutated.source("").forShortRun());
      if (mutated.fails(compiled.start())) {
        return Mutant.Fate.CAUGHT;
      }
      changed.add(compiled);
    }
    CompiledSimulator alone =
        CompiledSimulator.of(sourceOf(mutant.applyTo(plan.system(), plan.system())).forShortRun());
    if (Suite.tones(plan.responses(), alone).anyMatch(outcome -> outcome.failure().isPresent())) {
      return Mutant.Fate.CAUGHT;
    }
    return differ(original.get(), alone, ownSamples()) || differInAScenario(changed)
        ? Mutant.Fate.SURVIVED
        : Mutant.Fate.NO_EFFECT;
  }

  private static SimulatorSource sourceOf(Circuit system) {
    return SimulatorSource.of(system, system.outputs());
  }

  /** At least as long as any stage, so that a late effect is not missed. */
  private long ownSamples() {
    double seconds =
        plan.system()
            .scanning()
            .map(raster -> FIELDS * raster.field().toDouble())
            .orElse(SECONDS_WITHOUT_RASTER);
    return stages.stream()
        .mapToLong(stage -> stage.run().samples())
        .reduce(
            (long) Math.ceil(seconds * plan.system().graph().sampleRate().toDouble()), Math::max);
  }

  private boolean differInAScenario(List<CompiledSimulator> changed) {
    for (int index = 0; index < stages.size(); index++) {
      Stage stage = stages.get(index);
      // Any other stage is only the system by itself again.
      if (stage.run().trial().faulted() || stage.run().feedsTheSystem()) {
        CompiledSimulator original =
            originals.computeIfAbsent(index, key -> compiler.apply(stage.source("")));
        if (differ(original, changed.get(index), stage.run().samples())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean differ(CompiledSimulator original, CompiledSimulator changed, long samples) {
    return SideBySide.differ(original.start(), changed.start(), plan.system().outputs(), samples);
  }
}
