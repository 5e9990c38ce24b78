package org.backporch.operations.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.rules.Installed;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Element;
import org.backporch.circuit.ElementKind;
import org.backporch.circuit.elaborate.Probe;
import org.backporch.language.Imports;
import org.backporch.language.Sources;
import org.backporch.model.Measure;
import org.backporch.model.Primitive;
import org.backporch.model.Rule;
import org.backporch.model.Signature;
import org.backporch.operations.ModelFiles;
import org.backporch.testing.Models;
import org.eclipse.osgi.util.ManifestElement;
import org.eclipse.xtext.EcoreUtil2;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleException;

/** What keeps the code safe to extend. */
class StructureTest {
  private static final List<String> BUNDLES =
      List.of(
          "model",
          "language",
          "circuit",
          "checks",
          "generator",
          "runtime",
          "report",
          "operations",
          "ide",
          "cli",
          "workbench");

  @Test
  void everyExportHasAVersionAndIsInternalUnlessTheManualListsIt()
      throws IOException, BundleException {
    String page = Files.readString(Models.ROOT.resolve("docs/java.md"));
    for (String bundle : BUNDLES) {
      try (InputStream in =
          Files.newInputStream(
              Models.ROOT.resolve("bundles/org.backporch." + bundle + "/META-INF/MANIFEST.MF"))) {
        String exports = new Manifest(in).getMainAttributes().getValue("Export-Package");
        for (ManifestElement export : ManifestElement.parseHeader("Export-Package", exports)) {
          String name = export.getValue();
          boolean internal =
              export.getDirective("x-friends") != null || export.getDirective("x-internal") != null;
          assertNotEquals(null, export.getAttribute("version"), name);
          assertEquals(
              !internal, page.contains("`" + name.substring("org.backporch".length()) + "`"), name);
        }
      }
    }
  }

  /** A kind makes each pass stop compiling until it handles the element. */
  @Test
  void everyElementHasAKind() {
    Set<String> kinds =
        Stream.of(ElementKind.values()).map(ElementKind::name).collect(Collectors.toSet());
    assertEquals(
        List.of(),
        Stream.of(Element.class.getDeclaredClasses())
            .filter(Element.class::isAssignableFrom)
            .map(Class::getSimpleName)
            .filter(name -> !kinds.contains(name.toUpperCase(Locale.ROOT)))
            .toList());
  }

  @Test
  void allThatTheLibraryDeclaresIsBuiltIn() throws IOException {
    ModelFiles files = new ModelFiles(Map.of());
    Set<String> declared = new TreeSet<>(Set.of(Claim.CONTROL_PERIOD));
    for (String module : Sources.LIBRARY_MODULES) {
      for (Signature each :
          EcoreUtil2.typeSelect(
              Imports.modelOf(files.module(module)).orElseThrow().getStatements(),
              Signature.class)) {
        if (each instanceof Primitive) {
          // It throws on a primitive that elaboration does not know.
          Probe.of(each, new Probe.Choice(false, false, false));
        } else if (each instanceof Rule || each instanceof Measure) {
          declared.add(each.getName());
        }
      }
    }
    Installed installed = Installed.get();
    assertEquals(
        declared,
        Stream.concat(installed.ruleNames().stream(), installed.measureNames().stream())
            .filter(installed::isBuiltIn)
            .collect(Collectors.toSet()));
  }
}
