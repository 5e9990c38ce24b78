package org.backporch.checks;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.checks.rules.Installed;
import org.backporch.language.Imports;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.finding.Spelling;
import org.backporch.model.Measure;
import org.backporch.model.Model;
import org.backporch.model.Rule;
import org.backporch.model.Signature;
import org.backporch.model.SystemBlock;
import org.eclipse.xtext.EcoreUtil2;

/** Checks that each rule and measure that a model file declares comes from an extension. */
final class DeclaredExtensions {
  private DeclaredExtensions() {}

  /** Of the model and all that it imports. Needs one that passed the source checks. */
  static List<Finding> check(Model model) {
    return declaredIn(model).flatMap(declared -> fault(declared).stream()).toList();
  }

  static boolean areUsedBy(SystemBlock system) {
    return declaredIn(EcoreUtil2.getContainerOfType(system, Model.class)).findAny().isPresent();
  }

  private static Stream<Signature> declaredIn(Model model) {
    return Imports.closureOf(model).stream()
        .filter(file -> !Sources.isLibrary(file.eResource().getURI()))
        .flatMap(file -> EcoreUtil2.typeSelect(file.getStatements(), Signature.class).stream())
        .filter(declared -> declared instanceof Rule || declared instanceof Measure);
  }

  private static Optional<Finding> fault(Signature declared) {
    Installed installed = Installed.get();
    String name = declared.getName();
    if (installed.isBuiltIn(name)) {
      return Optional.of(
          Finding.of(
              Code.DUPLICATE_NAME,
              Place.of(declared),
              "the standard library declares '" + name + "'; import its module instead"));
    }
    Set<String> offered =
        declared instanceof Rule ? installed.ruleNames() : installed.measureNames();
    boolean otherKind =
        installed.ruleNames().contains(name) || installed.measureNames().contains(name);
    String hint =
        otherKind
            ? "; declare it as a " + (declared instanceof Rule ? "measure" : "rule")
            : Spelling.hint(name, offered);
    return offered.contains(name)
        ? Optional.empty()
        : Optional.of(
            Finding.of(
                Code.EXTENSION_MISSING,
                Place.of(declared),
                "no installed extension provides the "
                    + (declared instanceof Rule ? "rule '" : "measure '")
                    + name
                    + "'"
                    + (hint.isEmpty() ? "; install it, or write a block or a function" : hint)));
  }
}
