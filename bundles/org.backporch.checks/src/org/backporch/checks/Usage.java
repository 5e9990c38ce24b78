package org.backporch.checks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backporch.model.Block;
import org.backporch.model.Call;
import org.backporch.model.Callable;
import org.backporch.model.Conditional;
import org.backporch.model.Constant;
import org.backporch.model.Declaration;
import org.backporch.model.Function;
import org.backporch.model.Model;
import org.backporch.model.Reference;
import org.backporch.model.Scenario;
import org.backporch.model.SystemBlock;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Which of a file's blocks, functions and constants are used, and how much work a use is. */
final class Usage {
  private final Map<Declaration, Double> sizes = new HashMap<>();

  /** Those that no system is sure to build. The branch of an {@code if} may never be built. */
  static List<Declaration> unusedIn(Model model) {
    Set<Declaration> used = new HashSet<>();
    Deque<Declaration> open =
        new ArrayDeque<>(EcoreUtil2.typeSelect(model.getStatements(), SystemBlock.class));
    while (!open.isEmpty()) {
      Declaration user = open.pop();
      if (user.eResource() == model.eResource() && used.add(user)) {
        open.addAll(usedBy(user, false));
      }
    }
    return EcoreUtil2.getAllContentsOfType(model, Declaration.class).stream()
        .filter(declaration -> isDefinition(declaration) && !used.contains(declaration))
        .filter(declaration -> EcoreUtil2.getContainerOfType(declaration, Scenario.class) == null)
        .toList();
  }

  /** How many uses of definitions one use of this one comes to, at most. */
  double sizeOf(Declaration definition) {
    if (!sizes.containsKey(definition)) {
      // Constants may be defined in terms of each other, which elaboration reports.
      sizes.put(definition, 1.0);
      double size = 1;
      for (Declaration used : usedBy(definition, true)) {
        size += sizeOf(used);
      }
      sizes.put(definition, size);
    }
    return sizes.get(definition);
  }

  private static boolean isDefinition(EObject element) {
    return element instanceof Block
        || element instanceof Function
        || element instanceof Constant && element.eContainer() instanceof Model;
  }

  private static List<Declaration> usedBy(Declaration user, boolean alsoInBranches) {
    List<Declaration> used = new ArrayList<>();
    for (TreeIterator<EObject> contents = user.eAllContents(); contents.hasNext(); ) {
      EObject element = contents.next();
      boolean branch =
          element.eContainer() instanceof Conditional choice && element != choice.getCondition();
      if (element instanceof Callable || branch && !alsoInBranches) {
        contents.prune();
      } else if (element instanceof Call call) {
        used.add(call.getCallee());
      } else if (element instanceof Reference reference && isDefinition(reference.getTarget())) {
        used.add(reference.getTarget());
      }
    }
    return used;
  }
}
