package org.backporch.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Origin;
import org.backporch.circuit.TestPlan;
import org.backporch.circuit.design.Delay;
import org.backporch.language.finding.Place;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** One small change on a system's signal path, to see whether its suite notices. */
public record Mutant(Kind kind, Node site) {
  private static final Quantity MORE_GAIN = Quantity.near(1.25, Dimension.NUMBER);
  private static final Quantity MORE_DELAY = Quantity.near(3e-7, Dimension.TIME);

  /** The changes. */
  public enum Kind {
    GAIN,
    SIGN,
    DELAY,
    SWITCH
  }

  /** How a mutant fared. */
  public enum Fate {
    CAUGHT,
    SURVIVED,
    /** It changes no output in any trial, so no test of the outputs could catch it. */
    NO_EFFECT
  }

  /** A seeded choice that takes the kinds in turn. Timing and control logic are left alone. */
  public static List<Mutant> sample(Circuit system, int count, long seed) {
    Graph graph = system.graph();
    List<Node> sites =
        new ArrayList<>(
            graph
                .cone(
                    system.outputs().stream().map(system.channels()::get).toList(),
                    node -> !graph.ticks(node.id()))
                .stream()
                .map(graph::node)
                .filter(
                    node -> !graph.ticks(node.id()) && node.type().is(ChannelType.Kind.ANALOGUE))
                .toList());
    Collections.shuffle(sites, new Random(seed));
    List<List<Mutant>> byKind =
        Arrays.stream(Kind.values())
            .map(
                kind ->
                    sites.stream()
                        .filter(node -> fits(kind, graph, node))
                        .map(node -> new Mutant(kind, node))
                        .toList())
            .toList();
    return IntStream.range(0, sites.size())
        .boxed()
        .flatMap(
            rank ->
                byKind.stream()
                    .filter(ofKind -> rank < ofKind.size())
                    .map(ofKind -> ofKind.get(rank)))
        .limit(count)
        .toList();
  }

  private static boolean fits(Kind kind, Graph graph, Node node) {
    return switch (kind) {
      case GAIN ->
          (node.element() == Operation.MULTIPLY || node.element() == Operation.DIVIDE)
              && node.inputs().stream()
                  .anyMatch(
                      id -> graph.node(id).fixedValue().filter(gain -> !gain.isZero()).isPresent());
      case SIGN -> node.element() == Operation.ADD || node.element() == Operation.SUBTRACT;
      case DELAY -> node.element() instanceof Delay;
      case SWITCH -> node.element() == Operation.SELECT;
    };
  }

  /** The expected values are already constants in the plan, so they do not follow the change. */
  public Fate tryOn(TestPlan plan, CompiledSimulator original) {
    Suite suite =
        new Suite(
            new TestPlan(
                applyTo(plan.system()),
                plan.trials().stream().map(this::applyTo).toList(),
                plan.responses()),
            List.of());
    if (suite
        .run(source -> CompiledSimulator.of(source.forShortRun()), false)
        .anyMatch(outcome -> outcome.failure().isPresent())) {
      return Fate.CAUGHT;
    }
    return plan.trials().isEmpty() || suite.differsFrom(original) ? Fate.SURVIVED : Fate.NO_EFFECT;
  }

  private Circuit applyTo(Circuit circuit) {
    GraphEditor editor = new GraphEditor(circuit.graph());
    circuit.graph().nodes().stream()
        .filter(
            node -> node.origin().equals(site.origin()) && node.element().equals(site.element()))
        .forEach(node -> change(node, editor, circuit.graph().sampleRate()));
    return circuit.on(editor.toGraph());
  }

  private GraphEditor change(Node node, GraphEditor editor, Quantity sampleRate) {
    return switch (kind) {
      case GAIN ->
          editor.replace(
              node.id(),
              Operation.MULTIPLY,
              List.of(
                  editor.add(node, node.element(), node.inputs(), node.type()),
                  editor.addFixed(node, MORE_GAIN)));
      case SIGN ->
          editor.replace(
              node.id(),
              node.element() == Operation.ADD ? Operation.SUBTRACT : Operation.ADD,
              node.inputs());
      case DELAY -> {
        Quantity longer = ((Delay) node.element()).time().plus(MORE_DELAY);
        yield editor.replace(node.id(), new Delay(longer, longer.times(sampleRate)), node.inputs());
      }
      case SWITCH ->
          editor.replace(
              node.id(), Operation.SELECT, List.of(node.input(0), node.input(2), node.input(1)));
    };
  }

  @Override
  public String toString() {
    String change =
        Map.of(
                Kind.GAIN,
                "gain times 1.25",
                Kind.SIGN,
                "sign changed",
                Kind.DELAY,
                "delay 300 ns longer",
                Kind.SWITCH,
                "switch reversed")
            .get(kind);
    EObject written =
        site.origin()
            .chain()
            .map(Origin::element)
            .filter(element -> EcoreUtil2.getContainerOfType(element, Function.class) == null)
            .findFirst()
            .orElse(site.origin().element());
    return change
        + " at "
        + Place.of(written)
        + (site.name().isEmpty() ? "" : " (" + site.name() + ")");
  }
}
