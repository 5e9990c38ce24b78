package org.backporch.compatibility;

import java.io.IOException;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.backporch.language.Imports;
import org.backporch.language.Namespace;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.model.Block;
import org.backporch.model.Callable;
import org.backporch.model.Declaration;
import org.backporch.model.Expectation;
import org.backporch.model.Model;
import org.backporch.model.Output;
import org.backporch.model.Requirement;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.EcoreUtil2;

/** What a model may name: the library's declarations, arguments and members, and finding codes. */
final class LibraryNames {
  private final SortedSet<String> facts = new TreeSet<>();

  private LibraryNames() {}

  static SortedSet<String> facts() throws IOException {
    LibraryNames names = new LibraryNames();
    for (Code code : Code.values()) {
      names.code(code.toString());
    }
    ResourceSet resources = Sources.newResourceSet();
    for (String module : Sources.LIBRARY_MODULES) {
      Model model = Imports.modelOf(Sources.loadModule(resources, module)).orElseThrow();
      names.members(module, model);
      EcoreUtil2.eAllOfType(model, Requirement.class).forEach(each -> names.code(each.getCode()));
      EcoreUtil2.eAllOfType(model, Expectation.class).forEach(each -> names.code(each.getCode()));
    }
    return names.facts;
  }

  private void code(String code) {
    if (code != null) {
      facts.add("code " + code);
    }
  }

  private void members(String owner, EObject container) {
    for (Declaration member : Namespace.declarations(container)) {
      String name = owner + "." + member.getName();
      if (member instanceof Callable callable) {
        call(name + "()", callable);
      } else if (member instanceof Output) {
        facts.add(name);
        facts.add(name + " is an output");
      } else {
        facts.add(Namespace.TYPES.holds(member) ? name + " is a type" : name);
      }
    }
  }

  private void call(String name, Callable callable) {
    facts.add(name);
    List<Variable> ports = Namespace.ports(callable);
    for (Variable port : ports) {
      facts.add(name + " argument " + (ports.indexOf(port) + 1) + " is " + port.getName());
      if (port.getValue() == null) {
        facts.add(name + Promises.NEEDS + port.getName());
      }
    }
    if (callable instanceof Block) {
      members(name, callable);
    }
  }
}
