package org.backporch.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Problem;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.elaborate.Probe;
import org.backporch.language.Namespace;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.model.Argument;
import org.backporch.model.Call;
import org.backporch.model.Declaration;
import org.backporch.model.Model;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * Finds unit and wiring errors in what no system uses yet. Each definition is tried with made-up
 * arguments, and an error counts only if it comes again, word for word, with different ones.
 */
final class UnusedDefinitions {
  /** In uses of definitions, of which setting up one probe is worth about a hundred. */
  private static final double MOST_WORK = 200_000;

  private static final double WORK_OF_A_PROBE = 100;
  private static final Set<Code> MISMATCHES = EnumSet.of(Code.UNIT_MISMATCH, Code.TYPE_MISMATCH);
  private static final Set<Code> MISWIRINGS =
      EnumSet.of(Code.UNCONNECTED_CHANNEL, Code.DOUBLY_DRIVEN_CHANNEL, Code.LOOP_WITHOUT_DELAY);

  private UnusedDefinitions() {}

  /** Needs a model that passed the source checks. Does not repeat what has been told. */
  static List<Finding> check(Model model, Collection<Finding> told) {
    Set<List<Object>> seen = new HashSet<>(told.stream().map(UnusedDefinitions::gist).toList());
    List<Finding> findings = new ArrayList<>();
    Usage usage = new Usage();
    double left = MOST_WORK;
    for (Declaration definition : Usage.unusedIn(model)) {
      double work = WORK_OF_A_PROBE;
      for (EObject at = definition; at instanceof Declaration holder; at = at.eContainer()) {
        work += usage.sizeOf(holder);
      }
      if (work <= left) {
        left -= work;
        errorsIn(definition).filter(finding -> seen.add(gist(finding))).forEach(findings::add);
      }
    }
    return findings;
  }

  private static List<Object> gist(Finding finding) {
    return List.of(finding.code(), finding.place());
  }

  /** Whether an argument is a channel or a constant is for the caller to choose. */
  private static Stream<Finding> errorsIn(Declaration definition) {
    List<Finding> withChannels = confirmed(definition, false);
    if (withChannels.stream().noneMatch(finding -> is(finding, Set.of(Code.TYPE_MISMATCH)))) {
      return withChannels.stream();
    }
    List<Finding> withConstants = confirmed(definition, true);
    return Stream.concat(withChannels.stream(), withConstants.stream())
        .filter(
            finding ->
                !is(finding, Set.of(Code.TYPE_MISMATCH))
                    || withChannels.contains(finding) && withConstants.contains(finding));
  }

  private static List<Finding> confirmed(Declaration definition, boolean constants) {
    List<Finding> suspects = found(definition, new Probe.Choice(constants, false, false));
    List<Finding> confirmed = new ArrayList<>();
    for (boolean ofTypes : List.of(true, false)) {
      List<Finding> kind =
          suspects.stream().filter(finding -> is(finding, MISMATCHES) == ofTypes).toList();
      if (!kind.isEmpty()) {
        List<Finding> again = found(definition, new Probe.Choice(constants, true, ofTypes));
        kind.stream().filter(again::contains).forEach(confirmed::add);
      }
    }
    return confirmed;
  }

  private static List<Finding> found(Declaration definition, Probe.Choice choice) {
    Probe probe = Probe.of(definition, choice);
    return Stream.concat(
            probe.problems().stream(),
            probe.graph().stream().flatMap(graph -> LoopCheck.check(atAnyRate(graph)).stream()))
        .filter(
            problem ->
                problem
                    .origin()
                    .chain()
                    .anyMatch(at -> EcoreUtil.isAncestor(definition, at.element())))
        .filter(UnusedDefinitions::isOfUnitsOrWiring)
        .map(problem -> problem.seenFrom(definition.eResource()))
        .toList();
  }

  /** Every delay is a whole sample long at some rate. */
  private static Graph atAnyRate(Graph graph) {
    GraphEditor editor = new GraphEditor(graph);
    graph.nodes().stream()
        .filter(node -> node.element() instanceof Delay)
        .forEach(node -> editor.replace(node.id(), new Element.Shift(1), node.inputs()));
    return editor.toGraph();
  }

  /** Of the bad arguments, those that are surplus, repeated or missing; not those out of range. */
  private static boolean isOfUnitsOrWiring(Problem problem) {
    EObject at = problem.origin().element();
    return is(problem.finding(), MISMATCHES)
        || is(problem.finding(), MISWIRINGS)
        || at instanceof Argument
        || at instanceof Call call
            && call.getArguments().size()
                < Namespace.ports(call.getCallee()).stream()
                    .filter(port -> port.getValue() == null)
                    .count();
  }

  private static boolean is(Finding finding, Set<Code> codes) {
    return codes.stream().anyMatch(code -> code.toString().equals(finding.code()));
  }
}
