package org.backporch.checks;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.Binary;
import org.backporch.model.Constant;
import org.backporch.model.Declaration;
import org.backporch.model.Model;
import org.backporch.model.Parenthesized;
import org.backporch.model.Reference;
import org.backporch.model.Requirement;
import org.backporch.model.Unary;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Warns of a constant whose {@code ±} has both of its meanings. To the right of {@code ==} it makes
 * a requirement easier to meet, where its writer may have meant a range to prove over.
 */
final class AmbiguousTolerances {
  private static final Set<String> EQUALITIES = Set.of("==", "!=", "≠");
  private static final Set<String> TOLERANCES = Set.of("±", "+-");
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "×", "/");

  private AmbiguousTolerances() {}

  /** Needs a model that passed the source checks. */
  static List<Finding> check(Model model) {
    List<Reference> uses =
        EcoreUtil2.getAllContentsOfType(model, Reference.class).stream()
            .filter(use -> hasTolerance(use.getTarget()))
            .toList();
    Map<Boolean, List<Reference>> byMeaning =
        uses.stream().collect(Collectors.partitioningBy(AmbiguousTolerances::isAllowedError));
    Set<Declaration> parts =
        byMeaning.get(false).stream().map(Reference::getTarget).collect(Collectors.toSet());
    return byMeaning.get(true).stream()
        .filter(use -> parts.contains(use.getTarget()))
        .filter(use -> EcoreUtil2.getContainerOfType(use, Requirement.class) != null)
        .map(AmbiguousTolerances::warning)
        .toList();
  }

  private static boolean hasTolerance(Declaration target) {
    return target instanceof Constant
        && EcoreUtil2.getAllContentsOfType(target, Binary.class).stream()
            .anyMatch(binary -> TOLERANCES.contains(binary.getOperator()));
  }

  private static boolean isAllowedError(EObject part) {
    EObject holder = part.eContainer();
    if (holder instanceof Binary binary && !ARITHMETIC.contains(binary.getOperator())) {
      return EQUALITIES.contains(binary.getOperator()) && binary.getRight() == part;
    }
    return (holder instanceof Binary || holder instanceof Unary || holder instanceof Parenthesized)
        && isAllowedError(holder);
  }

  private static Finding warning(Reference use) {
    return Finding.of(
        Code.TOLERANCE_AMBIGUOUS,
        Place.of(use),
        "here the ± of '"
            + use.getTarget().getName()
            + "' is the error allowed, but elsewhere it is a range; to prove this over the range,"
            + " make it a param");
  }
}
