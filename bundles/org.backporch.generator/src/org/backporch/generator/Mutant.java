package org.backporch.generator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Origin;
import org.backporch.circuit.TestPlan;
import org.backporch.language.finding.Place;
import org.backporch.model.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/**
 * One small change to a system, to see whether its suite notices.
 *
 * @param variant which of the changes of this kind that fit the site, counting from 0
 * @param change its description
 */
public record Mutant(Kind kind, Node site, int variant, String change) {
  private static final int PLACES_NAMED = 3;

  /** The changes. */
  public enum Kind {
    GAIN,
    SIGN,
    DELAY,
    SWITCH,
    /** Of a timer or a clock. */
    TIME,
    COMPARISON,
    /** In arithmetic that runs at pulses, such as a counter's. */
    CONSTANT,
    /** A gate that lets every pulse pass, or a pulse that is no longer merged with another. */
    GATE,
    /** A register ignores one of its pulses. */
    UPDATE,
    /** A register starts with another value. */
    START,
    /** Of {@code and}, {@code or} and {@code not}. */
    LOGIC
  }

  /** How a mutant fared. */
  public enum Fate {
    CAUGHT,
    SURVIVED,
    /** No output changed, either in a scenario or on inputs that the suite did not choose. */
    NO_EFFECT
  }

  public Mutant(Kind kind, Node site) {
    this(kind, site, 0, kind.name().toLowerCase(Locale.ROOT) + " changed");
  }

  /** A seeded choice, among all that the outputs depend on, that takes the kinds in turn. */
  public static List<Mutant> sample(Circuit system, int count, long seed) {
    Graph graph = system.graph();
    List<Node> sites =
        graph.cone(system.outputs().stream().map(system.channels()::get).toList()).stream()
            .map(graph::node)
            .toList();
    // Random's first numbers are nearly the same for neighbouring seeds.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<List<Mutant>> byKind = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<Mutant> ofKind =
          new ArrayList<>(sites.stream().flatMap(site -> at(site, kind, graph)).toList());
      Collections.shuffle(ofKind, random);
      byKind.add(ofKind);
    }
    Collections.shuffle(byKind, random);
    return IntStream.range(0, byKind.stream().mapToInt(List::size).max().orElse(0))
        .boxed()
        .flatMap(
            rank ->
                byKind.stream()
                    .filter(ofKind -> rank < ofKind.size())
                    .map(ofKind -> ofKind.get(rank)))
        .limit(count)
        .toList();
  }

  private static Stream<Mutant> at(Node site, Kind kind, Graph graph) {
    List<Mutation> changes = Mutation.of(kind, graph, site, graph.ticks(site.id()));
    return IntStream.range(0, changes.size())
        .mapToObj(variant -> new Mutant(kind, site, variant, changes.get(variant).text()));
  }

  /** For several mutants of one system, a {@link MutantJudge} is quicker. */
  public Fate tryOn(TestPlan plan, CompiledSimulator original) {
    return new MutantJudge(plan, CompiledSimulator::of).fateOf(this, () -> original);
  }

  /** A scenario numbers its nodes differently, so the site is found again by its origin. */
  Circuit applyTo(Circuit circuit, Circuit system) {
    Graph graph = circuit.graph();
    GraphEditor editor = new GraphEditor(graph);
    likeTheSite(graph)
        .skip(likeTheSite(system.graph()).filter(node -> node.id() < site.id()).count())
        .limit(1)
        .flatMap(node -> Mutation.of(kind, graph, node, system.graph().ticks(site.id())).stream())
        .skip(variant)
        .findFirst()
        .ifPresent(mutation -> mutation.edit().accept(editor));
    return circuit.on(editor.toGraph());
  }

  private Stream<Node> likeTheSite(Graph graph) {
    return graph.nodes().stream()
        .filter(
            node -> node.element().equals(site.element()) && node.origin().equals(site.origin()));
  }

  @Override
  public String toString() {
    List<EObject> written =
        site.origin()
            .chain()
            .map(Origin::element)
            .filter(element -> EcoreUtil2.getContainerOfType(element, Function.class) == null)
            .toList();
    // The block that holds the site may be a general one, so its uses are named too.
    return change
        + " at "
        + (written.isEmpty() ? Stream.of(site.origin().element()) : written.stream())
            .limit(PLACES_NAMED)
            .map(element -> Place.of(element).toString())
            .collect(Collectors.joining(" from "))
        + (site.name().isEmpty() ? "" : " (" + site.name() + ")");
  }
}
