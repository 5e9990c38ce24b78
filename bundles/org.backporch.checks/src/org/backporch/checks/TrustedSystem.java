package org.backporch.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.TrialGuards;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Imports;
import org.backporch.model.Conformance;
import org.backporch.model.Scenario;
import org.backporch.model.SystemBlock;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;

/**
 * The circuits of a system that is known to pass its checks, such as a built-in one. Leaving the
 * invariants and the scenarios aside saves most of the time.
 */
public record TrustedSystem(SystemBlock system, Settings settings) {
  /** Of a file that holds one system. */
  public static TrustedSystem in(Resource model, Settings settings) {
    List<SystemBlock> systems =
        EcoreUtil2.typeSelect(
            Imports.modelOf(model).orElseThrow().getStatements(), SystemBlock.class);
    return new TrustedSystem(systems.get(0), settings);
  }

  /** Empty where the settings do not suit it, and then the checks say why. */
  public Optional<Circuit> circuit() {
    return runnable(Optional.empty());
  }

  /** The same for its first conformance section. */
  public Optional<Circuit> conformance() {
    Scenario section = EcoreUtil2.typeSelect(system.getStatements(), Conformance.class).get(0);
    return runnable(Optional.of(section)).map(TrialGuards::addTo);
  }

  private Optional<Circuit> runnable(Optional<Scenario> scenario) {
    Elaboration elaboration = Elaboration.of(system, settings, scenario);

    return Soundness.runnable(elaboration, new ArrayList<>());
  }
}
