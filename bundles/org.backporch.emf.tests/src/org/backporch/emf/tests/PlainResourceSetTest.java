package org.backporch.emf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EValidator;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EObjectValidator;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Uses EMF alone, in an Equinox in which nothing has started the language. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PlainResourceSetTest {
  private static final String PACKAGE = "urn:backporch:model:1";
  private static final String OTHER_TOOL = "another tool";
  private static final String SYSTEM =
      "import standard.timing import \"a part.porch\"\n"
          + "system S on Raster625 { channel t = SyncGenerator()\n"
          + " %s }";

  @TempDir private Path folder;

  @BeforeAll
  static void registerAnotherValidator() {
    assertInstanceOf(
        Resource.Factory.Descriptor.class,
        Resource.Factory.Registry.INSTANCE.getExtensionToFactoryMap().get("porch"));
    EValidator.Registry.INSTANCE.put(
        EPackage.Registry.INSTANCE.getEPackage(PACKAGE),
        new EObjectValidator() {
          @Override
          public boolean validate(
              EClass type, EObject object, DiagnosticChain chain, Map<Object, Object> context) {
            if (type.getName().equals("SystemBlock")) {
              chain.add(
                  new BasicDiagnostic(
                      Diagnostic.INFO, OTHER_TOOL, 0, "seen", new Object[] {object}));
            }
            return true;
          }
        });
  }

  private Resource load(String statements) throws IOException {
    Files.writeString(
        folder.resolve("a part.porch"), "const gap = 2 µs", StandardCharsets.ISO_8859_1);
    Path file = Files.writeString(folder.resolve("s.porch"), SYSTEM.formatted(statements));
    return new ResourceSetImpl().getResource(URI.createFileURI(file.toString()), true);
  }

  /** As "class.feature" for each of Backporch's. The other tool's validator must have run too. */
  private static List<String> faults(Resource model) {
    List<Diagnostic> all =
        Diagnostician.INSTANCE.validate(model.getContents().get(0)).getChildren();
    assertEquals(1, all.stream().filter(each -> each.getSource().equals(OTHER_TOOL)).count());
    return all.stream()
        .filter(each -> each.getSource().equals("org.backporch"))
        .map(
            each ->
                ((EObject) each.getData().get(0)).eClass().getName()
                    + "."
                    + ((EStructuralFeature) each.getData().get(2)).getName())
        .toList();
  }

  /** It refers to nothing, so that only the model itself can start the validator. */
  @Test
  @Order(1)
  void xmiIsValidatedBeforeAnyTextHasBeenLoaded() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bare.xmi"),
            """
            <m:Model xmlns:m="urn:backporch:model:1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
              <statements xsi:type="m:SystemBlock" name="S"><statements xsi:type="m:Output" name="y"/></statements>
            </m:Model>
            """);
    assertEquals(
        List.of("Output.name"),
        faults(new ResourceSetImpl().getResource(URI.createFileURI(file.toString()), true)));
  }

  @Test
  void textAndItsXmiLoadWithTheirReferences() throws IOException {
    Resource text = load("require gap < 1 us");
    assertEquals(List.of("Requirement.condition"), faults(text));
    Resource xmi = new XMIResourceImpl(URI.createFileURI(folder.resolve("s.xmi").toString()));
    xmi.getContents().add(EcoreUtil.copy(text.getContents().get(0)));
    xmi.save(Map.of());
    Resource again = new ResourceSetImpl().getResource(xmi.getURI(), true);
    assertEquals(Map.of(), EcoreUtil.UnresolvedProxyCrossReferencer.find(again));
    assertEquals(List.of("Requirement.condition"), faults(again));
  }

  @Test
  void eachFaultIsOnItsElementAndFeature() throws IOException {
    assertEquals(List.of(), faults(load("output y = gap")));
    assertEquals(List.of("Binary.operator"), faults(load("output y = gap + 1 V")));
    assertEquals(List.of("Reference.target"), faults(load("output y = 2 * gapp")));
    assertEquals(List.of("Call.callee"), faults(load("output y = sinn(gap)")));
    assertEquals(
        List.of("Argument.value"), faults(load("input v : voltage output y = delay(v, -1 us)")));
    assertEquals(List.of("QuantityLiteral.unit"), faults(load("output y = 3 Volt")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          delay(v, -1 us)                 | 1
          delay(v, 3 s)                   | 1
          delay(v, since(t.line))         | 1
          lowpass(v > 0 V, 1 MHz, 1 us)   | 0
          lowpass(v, -1 MHz, 1 us)        | 1
          soften(v, 1 s)                  | 1
          sin(v)                          | 0
          """)
  void aBadArgumentIsTheElementAtFault(String call, int position) throws IOException {
    EObject model = load("input v : voltage output y = " + call).getContents().get(0);
    List<EObject> blamed = elementsAtFault(model);
    assertEquals(1, blamed.size());
    EObject system = model.eContents().get(2);
    EObject written = system.eContents().get(system.eContents().size() - 1).eContents().get(0);
    assertTrue(
        EcoreUtil.isAncestor(written.eContents().get(position), blamed.get(0)), blamed::toString);
  }

  @Test
  void validationMayStartAtAnyElement() throws IOException {
    EObject model = load("output y = gap + 1 V output z = gap - 1 V").getContents().get(0);
    List<EObject> all = elementsAtFault(model);
    assertEquals(2, all.size());
    assertEquals(all, elementsAtFault(model.eContents().get(2)));
    assertEquals(all.subList(1, 2), elementsAtFault(all.get(1).eContainer()));
    assertEquals(List.of(), elementsAtFault(model.eContents().get(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "Binary, Requirement.condition",
    "Reference, Binary.right",
    "Parameter, Reference.target"
  })
  void anElementThatIsRemovedInMemoryLeavesAFaultInItsPlace(String removed, String fault)
      throws IOException {
    Resource model = load("require p < gap param p = 1 us");
    assertEquals(List.of(), faults(model));
    List<EObject> all = new ArrayList<>();
    model.getAllContents().forEachRemaining(all::add);
    EcoreUtil.remove(
        all.stream()
            .filter(each -> each.eClass().getName().equals(removed))
            .reduce((first, last) -> last)
            .orElseThrow());
    assertEquals(List.of(fault), faults(model));
  }

  /** The statements of a model or a block. */
  @SuppressWarnings("unchecked")
  private static List<EObject> statementsOf(EObject holder) {
    return (List<EObject>) holder.eGet(holder.eClass().getEStructuralFeature("statements"));
  }

  @Test
  void anElementThatIsMovedOrCopiedInMemoryIsJudgedInItsNewPlace() throws IOException {
    Resource model = load("block B { } param p = 1 require p < 0");
    EObject root = model.getContents().get(0);
    List<EObject> system = statementsOf(statementsOf(root).get(0));
    system.addAll(List.of(EcoreUtil.copy(system.get(3)), EcoreUtil.copy(system.get(3))));
    assertEquals(3, faults(model).size());
    statementsOf(system.get(1)).add(system.get(2));
    assertEquals(Collections.nCopies(3, "Reference.target"), faults(model));
    statementsOf(root).add(system.get(2));
    assertTrue(faults(model).contains("Requirement.condition"));
  }

  @Test
  void aModelInNoResourceIsToldSo() throws IOException {
    EObject copy = EcoreUtil.copy(load("output y = gap").getContents().get(0));
    assertEquals(List.of(copy), elementsAtFault(copy));
  }

  private static List<EObject> elementsAtFault(EObject start) {
    return Diagnostician.INSTANCE.validate(start).getChildren().stream()
        .filter(each -> each.getSource().equals("org.backporch"))
        .map(each -> (EObject) each.getData().get(0))
        .toList();
  }

  @Test
  void aWorkspaceAddressFindsItsImports() throws IOException {
    load("require gap < 1 us");
    ResourceSet set = new ResourceSetImpl();
    set.getURIConverter()
        .getURIMap()
        .put(URI.createPlatformResourceURI("/p/", true), URI.createFileURI(folder + "/"));
    assertEquals(
        List.of("Requirement.condition"),
        faults(set.getResource(URI.createPlatformResourceURI("/p/s.porch", true), true)));
  }
}
