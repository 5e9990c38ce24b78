package org.backporch.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.quantity.Units;
import org.backporch.model.Argument;
import org.backporch.model.Binary;
import org.backporch.model.Call;
import org.backporch.model.Callable;
import org.backporch.model.Declaration;
import org.backporch.model.Model;
import org.backporch.model.Primitive;
import org.backporch.model.QuantityLiteral;
import org.backporch.model.Raster;
import org.backporch.model.Reference;
import org.backporch.model.Scenario;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;

/** Checks that each name in a file means one thing, and that each unit exists. */
final class Declarations {
  private final List<Finding> findings = new ArrayList<>();
  private final List<Map<String, Declaration>> imported = new ArrayList<>();

  private Declarations() {}

  static List<Finding> check(Model model) {
    Declarations checks = new Declarations();
    for (Model other : Imports.of(model)) {
      checks.imported.add(Namespace.VALUES.declaredIn(other));
      checks.imported.add(Namespace.CALLABLES.declaredIn(other));
    }
    checks.duplicatesIn(model);
    model.eAllContents().forEachRemaining(checks::inspect);
    return checks.findings;
  }

  private void inspect(EObject element) {
    if (element instanceof Primitive && !Sources.isLibrary(element.eResource().getURI())) {
      report(
          Code.SYNTAX,
          element,
          "only the standard library declares primitives; write a block or a function");
    } else if (element instanceof Callable || element instanceof Scenario) {
      duplicatesIn(element);
    } else if (element instanceof Raster raster) {
      figuresOf(raster);
    } else if (element instanceof QuantityLiteral literal) {
      unitOf(literal);
    } else if (element instanceof Reference reference) {
      ambiguity(element, reference.getTarget(), Namespace.VALUES);
    } else if (element instanceof Call call) {
      ambiguity(element, call.getCallee(), Namespace.CALLABLES);
    }
  }

  private void duplicatesIn(EObject container) {
    Set<Declaration> reported = new HashSet<>();
    for (Namespace names : Namespace.values()) {
      Map<String, Declaration> first = names.declaredIn(container);
      for (Declaration declaration : Namespace.declarations(container)) {
        Declaration earlier = first.get(declaration.getName());
        if (names.holds(declaration) && earlier != declaration && reported.add(declaration)) {
          report(
              Code.DUPLICATE_NAME,
              declaration,
              "'"
                  + declaration.getName()
                  + "' is already declared on line "
                  + Place.of(earlier).line());
        }
      }
    }
  }

  private void figuresOf(Raster raster) {
    Set<Variable> given = new HashSet<>();
    for (Argument figure : raster.getFigures()) {
      if (!given.add(figure.getPort())) {
        report(Code.DUPLICATE_NAME, figure, "'" + figure.getPort().getName() + "' is given twice");
      }
    }
  }

  private void unitOf(QuantityLiteral literal) {
    if (literal.getUnit() != null) {
      Units.complaint(literal.getUnit())
          .ifPresent(complaint -> report(Code.UNKNOWN_UNIT, literal, complaint));
    }
    if (literal.getDivisor() != null
            && literal.eContainer() instanceof Binary outer
            && outer.getRight() == literal
            && outer.getOperator().equals("/")
        || literal.getDivisor() != null
            && literal.eContainer() instanceof Binary power
            && power.getOperator().equals("^")) {
      report(
          Code.SYNTAX,
          literal,
          "this reads two ways, because a fraction before a unit is one number; add parentheses");
    }
  }

  private void ambiguity(EObject use, Declaration target, Namespace names) {
    if (target.eResource() == use.eResource()) {
      return;
    }
    List<String> files =
        imported.stream()
            .map(declared -> declared.get(target.getName()))
            .filter(rival -> rival != null && names.holds(rival))
            .map(rival -> Place.of(rival).file())
            .toList();
    if (files.size() > 1) {
      report(
          Code.DUPLICATE_NAME,
          use,
          "'" + target.getName() + "' is imported from " + String.join(" and from ", files));
    }
  }

  private void report(Code code, EObject element, String message) {
    findings.add(Finding.of(code, Place.of(element), message));
  }
}
