package org.backporch.circuit.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Demand;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.StandIns;
import org.backporch.circuit.Trial;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Channel;
import org.backporch.model.Conformance;
import org.backporch.model.Injection;
import org.backporch.model.Input;
import org.backporch.model.Output;
import org.backporch.model.Scenario;
import org.backporch.model.SystemBlock;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/** What a circuit holds besides its graph, gathered under the wiring's provisional ids. */
final class CircuitDraft {
  private record Fault(int channel, int replacement, Injection statement) {}

  private final Wiring wiring;
  private final Map<String, Integer> channels = new LinkedHashMap<>();
  private final List<Claim> claims = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final List<Assumed> assumptions = new ArrayList<>();
  private final List<Trial.Expected> expectations = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();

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

  void assume(int channel, int standIn, Origin origin) {
    assumptions.add(new Assumed(channel, standIn, List.of(), origin));
  }

  void inject(int channel, int replacement, Injection statement) {
    faults.add(new Fault(channel, replacement, statement));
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
    GraphEditor editor = new GraphEditor(wiring.finish(sampleRate));
    Map<Integer, Integer> injected = new HashMap<>();
    for (Fault fault : faults) {
      // The fault's own expression still reads the channel as it was, or as an earlier fault left
      // it.
      int channel = wiring.finalId(fault.channel);
      Map<Integer, Integer> change = Map.of(channel, wiring.finalId(fault.replacement));
      editor.redirect(
          change,
          node ->
              node.origin()
                  .chain()
                  .noneMatch(at -> EcoreUtil.isAncestor(fault.statement, at.element())));
      injected.putIfAbsent(channel, change.get(channel));
    }
    IntUnaryOperator seen = id -> injected.getOrDefault(wiring.finalId(id), wiring.finalId(id));
    Map<String, Integer> named = renumbered(channels, seen);
    Graph graph = editor.toGraph();
    List<Assumed> assumed = assumed(graph);
    Map<Boolean, List<Trial.Expected>> ofScenario =
        expectations.stream()
            .map(expected -> expected.renumbered(seen))
            .collect(Collectors.partitioningBy(CircuitDraft::belongsToScenario));
    Map<String, Integer> driven =
        namesOf(system, Input.class).stream().collect(Collectors.toMap(name -> name, named::get));
    return new Circuit(
        system.getName(),
        graph,
        scanning,
        named,
        namesOf(system, Output.class),
        claims.stream()
            .map(
                claim ->
                    new Claim(
                        claim.rule(),
                        renumbered(claim.arguments(), wiring::finalId),
                        claim.scanning(),
                        claim.origin()))
            .toList(),
        demands.stream().map(demand -> demand.renumbered(wiring::finalId)).toList(),
        StandIns.of(graph, assumed),
        ofScenario.get(false),
        emptyTrial.map(
            trial ->
                new Trial(
                    trial.title(),
                    trial.duration(),
                    ofScenario.get(true),
                    driven,
                    !faults.isEmpty())),
        assumed);
  }

  private List<Assumed> assumed(Graph graph) {
    Map<Optional<Origin>, List<Integer>> tests =
        graph.nodes().stream()
            .filter(node -> node.element() instanceof Element.Test)
            .collect(
                Collectors.groupingBy(
                    node -> Assumed.enclosing(node.origin()),
                    Collectors.mapping(Node::id, Collectors.toList())));
    return assumptions.stream()
        .map(
            draft ->
                new Assumed(
                    wiring.finalId(draft.channel()),
                    wiring.finalId(draft.standIn()),
                    tests.getOrDefault(Optional.of(draft.origin()), List.of()),
                    draft.origin()))
        .toList();
  }

  /**
   * A block that a scenario uses brings its clocked expectations along, and in a conformance all.
   */
  private static boolean belongsToScenario(Trial.Expected expected) {
    Class<? extends Scenario> holder =
        expected.gauge().clock().isPresent() ? Scenario.class : Conformance.class;
    return expected.statement().eContainer() instanceof Scenario
        || expected
            .origin()
            .chain()
            .anyMatch(at -> EcoreUtil2.getContainerOfType(at.element(), holder) != null);
  }

  private List<String> namesOf(SystemBlock system, Class<? extends Channel> kind) {
    return EcoreUtil2.typeSelect(system.getStatements(), kind).stream()
        .map(Channel::getName)
        .filter(channels::containsKey)
        .toList();
  }

  private static Map<String, Integer> renumbered(
      Map<String, Integer> named, IntUnaryOperator newId) {
    Map<String, Integer> translated = new LinkedHashMap<>(named);
    translated.replaceAll((name, id) -> newId.applyAsInt(id));
    return translated;
  }
}
