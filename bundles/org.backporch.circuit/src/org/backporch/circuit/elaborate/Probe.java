package org.backporch.circuit.elaborate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.model.Declaration;
import org.backporch.model.Expression;
import org.backporch.model.SystemBlock;
import org.eclipse.emf.ecore.EObject;

/**
 * What came of elaborating one block, function or constant by itself, with made-up arguments. Its
 * problems may be the fault of those.
 *
 * @param graph of all that could be wired; what could not reads as a constant
 */
public record Probe(List<Problem> problems, Optional<Graph> graph) {
  /**
   * How the arguments are made up.
   *
   * @param constants whether inputs are constants too, as a caller may make them
   * @param otherValues a second value for each constant
   * @param otherTypes an odd dimension for each argument that has no type, in place of a usual one
   */
  public record Choice(boolean constants, boolean otherValues, boolean otherTypes) {}

  /** Needs a model that passed the source checks, and a definition that is in no scenario. */
  public static Probe of(Declaration definition, Choice choice) {
    StandIns standIns = new StandIns(definition, choice);
    Deque<Expression> outsideIn = new ArrayDeque<>();
    for (EObject at = definition; at instanceof Declaration holder; at = at.eContainer()) {
      outsideIn.push(standIns.useOf(holder));
    }
    try {
      return run(definition, standIns.system(), List.copyOf(outsideIn));
    } catch (TooLarge | StackOverflowError tooLarge) {
      return new Probe(List.of(), Optional.empty());
    }
  }

  private static Probe run(Declaration definition, SystemBlock system, List<Expression> outsideIn) {
    FeedbackTypes feedbackTypes = new FeedbackTypes();
    Origin origin = Origin.of(system);
    while (true) {
      Pass pass = new Pass(system, Settings.NONE, feedbackTypes);
      pass.probe(definition);
      // The first node is what every channel that failed will read.
      pass.wiring().idOf(Value.Known.of(false), origin);
      pass.defer(origin, () -> use(pass.root(), outsideIn));
      List<Problem> problems = pass.run(Optional.empty()).problems();
      if (!feedbackTypes.guessedAny()) {
        Graph graph =
            pass.draft()
                .finish(system, pass.sampleRate(), Optional.empty(), Optional.empty())
                .graph();
        return new Probe(problems, Optional.of(graph));
      } else if (feedbackTypes.abandonedAny()) {
        return new Probe(problems, Optional.empty());
      }
      feedbackTypes.prepareNextPass();
    }
  }

  /** A definition within a block is used from within an instance of that block. */
  private static void use(Instance root, List<Expression> outsideIn) {
    Instance scope = root;
    for (Expression use : outsideIn) {
      if (new Expressions(scope).evaluate(use) instanceof Instance inner) {
        scope = inner;
      }
    }
  }
}
