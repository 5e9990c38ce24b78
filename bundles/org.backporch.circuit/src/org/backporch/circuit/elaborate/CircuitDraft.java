package org.backporch.circuit.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.Trial;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Output;
import org.backporch.model.SystemBlock;
import org.eclipse.xtext.EcoreUtil2;

/** What a circuit holds besides its graph, gathered under the wiring's provisional ids. */
final class CircuitDraft {
  private final Wiring wiring;
  private final Map<String, Integer> channels = new LinkedHashMap<>();
  private final List<Claim> claims = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final Map<Integer, Integer> assumptions = new LinkedHashMap<>();
  private final List<Trial.Expected> expectations = new ArrayList<>();

  CircuitDraft(Wiring wiring) {
    this.wiring = wiring;
  }

  void name(String path, int id) {
    channels.put(path, id);
  }

  void claim(Claim claim) {
    claims.add(claim);
  }

  void demand(Demand demand) {
    demands.add(demand);
  }

  void assume(int channel, int standIn) {
    assumptions.put(channel, standIn);
  }

  void expect(Trial.Expected expected) {
    expectations.add(expected);
  }

  Circuit finish(
      SystemBlock system,
      Quantity sampleRate,
      Optional<Scanning> scanning,
      Optional<Trial> emptyTrial) {
    channels.forEach((path, id) -> wiring.name(id, path));
    Graph graph = wiring.finish(sampleRate);
    List<String> outputs =
        EcoreUtil2.typeSelect(system.getStatements(), Output.class).stream()
            .map(Output::getName)
            .filter(channels::containsKey)
            .toList();
    List<Claim> finalClaims =
        claims.stream()
            .map(
                claim ->
                    new Claim(
                        claim.rule(),
                        finalIds(claim.arguments()),
                        claim.scanning(),
                        claim.origin()))
            .toList();
    Map<Integer, Integer> finalAssumptions = new HashMap<>();
    assumptions.forEach(
        (channel, standIn) ->
            finalAssumptions.put(wiring.finalId(channel), wiring.finalId(standIn)));
    List<Trial.Expected> expected =
        expectations.stream()
            .map(
                draft ->
                    new Trial.Expected(
                        wiring.finalId(draft.holds()),
                        draft.observed().stream().map(wiring::finalId).findFirst(),
                        draft.origin()))
            .toList();
    return new Circuit(
        system.getName(),
        graph,
        scanning,
        finalIds(channels),
        outputs,
        finalClaims,
        demands.stream().map(demand -> demand.renumbered(wiring::finalId)).toList(),
        finalAssumptions,
        emptyTrial.map(trial -> new Trial(trial.title(), trial.duration(), expected)));
  }

  private Map<String, Integer> finalIds(Map<String, Integer> named) {
    Map<String, Integer> translated = new LinkedHashMap<>(named);
    translated.replaceAll((name, id) -> wiring.finalId(id));
    return translated;
  }
}
