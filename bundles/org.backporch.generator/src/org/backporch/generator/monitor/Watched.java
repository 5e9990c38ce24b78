package org.backporch.generator.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.GraphEditor;

/**
 * A circuit with its watches.
 *
 * @param circuit the one to simulate: every node is as it was, but watches may have added some
 */
public record Watched(Circuit circuit, List<Watch> watches) {

  public Watched {
    watches = List.copyOf(watches);
  }

  /** Watches all that has a monitor. The circuit must have passed its loop check. */
  public static Watched of(Circuit circuit) {
    GraphEditor editor = new GraphEditor(circuit.graph());
    List<Watch> watches = new ArrayList<>(rules(circuit, circuit.claims(), editor));
    watches.addAll(AssumptionWatches.of(circuit, editor));
    return new Watched(circuit.on(editor.toGraph()), watches);
  }

  /** Watches one use of a rule. There is no watch if the rule has no monitor. */
  public static Watched of(Circuit circuit, Claim claim) {
    GraphEditor editor = new GraphEditor(circuit.graph());
    List<Watch> watches = rules(circuit, List.of(claim), editor);
    return new Watched(circuit.on(editor.toGraph()), watches);
  }

  private static List<Watch> rules(Circuit circuit, List<Claim> claims, GraphEditor editor) {
    return claims.stream()
        .flatMap(
            claim ->
                RuleWatch.of(claim)
                    .map(kind -> kind.on(new Probing(circuit, editor), claim))
                    .stream())
        .toList();
  }

  /** The outputs that the simulator needs for all the watches. */
  public Map<String, Integer> probes() {
    Map<String, Integer> probes = new LinkedHashMap<>();
    watches.forEach(watch -> probes.putAll(watch.probes()));
    return probes;
  }

  /** The length of run that is fair to all the watches. */
  public long samples() {
    return watches.stream().mapToLong(Watch::samples).max().orElse(0);
  }
}
