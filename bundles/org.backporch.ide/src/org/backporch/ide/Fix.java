package org.backporch.ide;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backporch.checks.Verdict;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Parameter;
import org.backporch.model.QuantityLiteral;
import org.backporch.model.SystemBlock;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/**
 * A new value for one parameter that clears a finding. The finding's computed value is taken as a
 * straight line in the parameter and solved for the allowed one; the checks then have the last
 * word.
 */
public record Fix(String title, Edit edit) {
  private static final int FIGURES = 4;

  public static List<Fix> of(Document document, Finding finding) {
    if (finding.computed().isEmpty() || finding.allowed().isEmpty()) {
      return List.of();
    }
    return document.checked().systems().entrySet().stream()
        .filter(system -> system.getValue().findings().contains(finding))
        .flatMap(
            system ->
                EcoreUtil2.typeSelect(system.getKey().getStatements(), Parameter.class).stream()
                    .filter(
                        parameter ->
                            parameter.getValue() instanceof QuantityLiteral
                                && !parameter.getName().equals("sampleRate"))
                    .flatMap(
                        parameter ->
                            solve(system.getKey(), system.getValue(), parameter, finding).stream()))
        .toList();
  }

  private static Optional<Fix> solve(
      SystemBlock system, Verdict before, Parameter parameter, Finding finding) {
    Quantity now = before.constants().get(parameter.getName());
    if (now == null) {
      return Optional.empty();
    }
    // A count moves by one, and anything else by a hundredth.
    Quantity step =
        now.dimension().equals(Dimension.NUMBER) && now.isWhole()
            ? Quantity.ONE
            : now.over(Quantity.of(100));
    Quantity computed = finding.computed().orElseThrow();
    return tried(system, parameter, now.plus(step)).stream()
        .filter(other -> other.code().equals(finding.code()))
        .findFirst()
        .flatMap(Finding::computed)
        .filter(
            moved ->
                moved.dimension().equals(computed.dimension())
                    && moved.dimension().equals(finding.allowed().orElseThrow().dimension())
                    && !moved.equals(computed))
        .map(
            moved ->
                now.plus(
                    step.times(
                        finding
                            .allowed()
                            .orElseThrow()
                            .minus(computed)
                            .over(moved.minus(computed)))))
        .flatMap(exact -> shortestThatClears(system, before, parameter, finding, exact))
        .map(
            text ->
                new Fix(
                    "Set " + parameter.getName() + " to " + text,
                    new Edit(Region.of(NodeModelUtils.getNode(parameter.getValue())), text)));
  }

  /** It must leave no finding of this code, and bring none of its own. */
  private static Optional<String> shortestThatClears(
      SystemBlock system, Verdict before, Parameter parameter, Finding finding, Quantity exact) {
    Set<String> tolerated =
        before.findings().stream()
            .map(Finding::code)
            .filter(code -> !code.equals(finding.code()))
            .collect(Collectors.toSet());
    return IntStream.of(FIGURES - 1, FIGURES, 2 * FIGURES)
        .mapToObj(exact::toString)
        .distinct()
        .filter(
            text ->
                !text.contains("^")
                    && Verdict.on(system, new Settings(Map.of(parameter.getName(), text)))
                        .findings()
                        .stream()
                        .map(Finding::code)
                        .allMatch(tolerated::contains))
        .findFirst();
  }

  private static List<Finding> tried(SystemBlock system, Parameter parameter, Quantity value) {
    return Verdict.on(system, Settings.NONE.with(Map.of(parameter.getName(), value))).findings();
  }
}
