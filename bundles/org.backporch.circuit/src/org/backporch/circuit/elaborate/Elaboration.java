package org.backporch.circuit.elaborate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Scenario;
import org.backporch.model.SystemBlock;

/**
 * What came of elaborating a system.
 *
 * @param circuit absent where a problem left the wiring incomplete
 * @param parameters the paths that a setting may name
 * @param tolerances the range of each part, by its name; none once the settings place the parts
 * @param constants the values of parameters and constants, by path
 * @param settable the parameters' values, each after those that it was worked out from
 */
public record Elaboration(
    Optional<Circuit> circuit,
    List<Problem> problems,
    Set<String> parameters,
    Map<String, Tolerance> tolerances,
    Map<String, Quantity> constants,
    List<Part> parts,
    Map<String, Setting> settable) {

  /** With no word of parts or settings. */
  public Elaboration(
      Optional<Circuit> circuit,
      List<Problem> problems,
      Set<String> parameters,
      Map<String, Tolerance> tolerances,
      Map<String, Quantity> constants) {
    this(circuit, problems, parameters, tolerances, constants, List.of(), Map.of());
  }

  /** Needs a model that passed the source checks. A scenario adds its drives and expectations. */
  public static Elaboration of(SystemBlock system, Settings settings, Optional<Scenario> scenario) {
    FeedbackTypes feedbackTypes = new FeedbackTypes();
    try {
      while (true) {
        Elaboration result = new Pass(system, settings, feedbackTypes).run(scenario);
        // A loop that failed before giving its type would only fail again, and mislead.
        if (!feedbackTypes.guessedAny() || feedbackTypes.abandonedAny()) {
          return result;
        }
        feedbackTypes.prepareNextPass();
      }
    } catch (TooLarge limit) {
      return refused(system, limit.getMessage());
    } catch (StackOverflowError tooDeep) {
      return refused(system, "expressions or blocks nest too deeply");
    }
  }

  private static Elaboration refused(SystemBlock system, String why) {
    return new Elaboration(
        Optional.empty(),
        List.of(Problem.of(Code.LIMIT_EXCEEDED, Origin.of(system), why)),
        Set.of(),
        Map.of(),
        Map.of());
  }
}
