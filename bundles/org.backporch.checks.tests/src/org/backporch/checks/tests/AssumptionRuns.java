package org.backporch.checks.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.generator.monitor.Watch;
import org.backporch.generator.monitor.Watched;
import org.backporch.language.Imports;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.model.SystemBlock;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.Reading;
import org.backporch.runtime.picture.Frame;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;
import org.junit.jupiter.api.Assertions;

/** Runs the monitors of a circuit's assumptions on the generated simulator. */
final class AssumptionRuns {
  /** One assumption's text, and what its monitor says. */
  record Result(String name, Reading reading) {}

  private final List<Watch> watches;
  private final CompiledSimulator compiled;

  AssumptionRuns(Circuit circuit) {
    Watched all = Watched.of(circuit);
    watches = all.watches().stream().filter(each -> each.code() == Code.ASSUMPTION_FALSE).toList();
    compiled =
        CompiledSimulator.of(
            SimulatorSource.of(all.circuit(), new Watched(all.circuit(), watches).probes())
                .forShortRun());
  }

  /** The last system of a text that stands in a folder, with no rule judged. */
  static Circuit elaborated(Path folder, String text) {
    try {
      Resource resource =
          Sources.parse(
              Sources.newResourceSet(),
              URI.createFileURI(folder.resolve("test.porch").toString()),
              text);
      Assertions.assertEquals(List.of(), resource.getErrors());
      List<SystemBlock> systems =
          EcoreUtil2.getAllContentsOfType(
              Imports.modelOf(resource).orElseThrow(), SystemBlock.class);
      Elaboration elaboration =
          Elaboration.of(systems.get(systems.size() - 1), Settings.NONE, Optional.empty());
      return elaboration
          .circuit()
          .orElseThrow(() -> new AssertionError(elaboration.problems().toString()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Every signal input gets the signal, and every scene the picture. */
  List<Result> on(float[] signal, Frame picture) {
    Simulator simulator = compiled.start();
    simulator.scenes().values().forEach(scene -> scene.show(picture));
    List<Monitor> monitors = watches.stream().map(Watch::start).toList();
    while (simulator.position() < signal.length) {
      int at = (int) simulator.position();
      int count = Math.min(Simulator.BLOCK, signal.length - at);
      simulator.inputs().values().forEach(input -> System.arraycopy(signal, at, input, 0, count));
      simulator.advance(count);
      monitors.forEach(monitor -> monitor.observe(simulator, count));
    }
    return watches.stream()
        .map(watch -> new Result(watch.name(), monitors.get(watches.indexOf(watch)).reading()))
        .toList();
  }
}
