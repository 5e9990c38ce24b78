package org.backporch.ide.reference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;
import org.backporch.ide.Description;
import org.backporch.language.Imports;
import org.backporch.language.Namespace;
import org.backporch.language.Sources;
import org.backporch.model.Block;
import org.backporch.model.Callable;
import org.backporch.model.Declaration;
import org.backporch.model.Input;
import org.backporch.model.Model;
import org.backporch.model.Output;
import org.backporch.model.Parameter;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** The reference page of the standard library, in Markdown. */
public final class LibraryPage {
  private final StringBuilder page =
      new StringBuilder(
          """
          # Library

          This page is the output of `backporch reference library`. Only primitives, rules and measures are written in Java. A dot
          reaches any member of a block, not only the outputs listed here.
          """);

  private LibraryPage() {}

  public static String text() {
    LibraryPage library = new LibraryPage();
    ResourceSet resources = Sources.newResourceSet();
    for (String module : Sources.LIBRARY_MODULES) {
      try {
        library.module(
            module, Imports.modelOf(Sources.loadModule(resources, module)).orElseThrow());
      } catch (IOException broken) {
        throw new UncheckedIOException(broken);
      }
    }
    return library.page.toString();
  }

  private void module(String name, Model model) {
    String summary =
        NodeModelUtils.getNode(model)
            .getRootNode()
            .getText()
            .lines()
            .takeWhile(line -> line.startsWith("//"))
            .map(line -> line.substring(2).strip())
            .collect(Collectors.joining(" "));
    page.append("\n## ").append(name).append("\n\n").append(summary).append("\n\n");
    for (Declaration declaration : Namespace.declarations(model)) {
      item("- ", headOf(declaration), declaration);
      if (declaration instanceof Block block) {
        block.getStatements().stream()
            .filter(
                member ->
                    member instanceof Variable variable
                        && isPort(variable)
                        && !Description.documentation(variable).isEmpty())
            .map(Variable.class::cast)
            .forEach(port -> item("  - ", port.getName(), port));
      }
    }
  }

  private static boolean isPort(Variable variable) {
    return variable instanceof Input || variable instanceof Parameter || variable instanceof Output;
  }

  private void item(String bullet, String head, Declaration declaration) {
    page.append(
            (bullet + "`" + head + "` " + Description.documentation(declaration)).stripTrailing())
        .append('\n');
  }

  private static String headOf(Declaration declaration) {
    String kind = NodeModelUtils.getTokenText(NodeModelUtils.getNode(declaration)).split(" ")[0];
    if (!(declaration instanceof Callable callable)) {
      return kind + " " + declaration.getName();
    }
    String outputs =
        EcoreUtil2.typeSelect(callable.eContents(), Output.class).stream()
            .map(Output::getName)
            .collect(Collectors.joining(", "));
    return kind
        + " "
        + callable.getName()
        + Namespace.ports(callable).stream()
            .map(
                port ->
                    NodeModelUtils.getTokenText(NodeModelUtils.getNode(port))
                        .replaceFirst("^(input|param) ", ""))
            .collect(Collectors.joining(", ", "(", ")"))
        + (outputs.isEmpty() ? "" : " → " + outputs);
  }
}
