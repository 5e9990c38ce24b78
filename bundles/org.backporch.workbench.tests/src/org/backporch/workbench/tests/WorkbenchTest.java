package org.backporch.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.backporch.language.finding.Finding;
import org.backporch.operations.GenerateRequest;
import org.backporch.operations.SystemChoice;
import org.backporch.runtime.picture.Frame;
import org.backporch.testing.Models;
import org.backporch.workbench.project.NewModelWizard;
import org.backporch.workbench.session.Markers;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.OperationJob;
import org.backporch.workbench.session.Session;
import org.backporch.workbench.session.Ui;
import org.backporch.workbench.views.PlotView;
import org.backporch.workbench.views.TestsView;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The product, as a user meets it. */
class WorkbenchTest {
  private static final String FOUR_TAP = "peaking/four-tap.porch";

  @BeforeAll
  static void firstStartShowsAnExample() throws Exception {
    Driver.await(
        "the first example",
        () ->
            Session.CURRENT
                .design()
                .filter(design -> design.schematic().name().equals("SecamChain"))
                .isPresent());
  }

  @AfterEach
  void logStaysEmpty() throws Exception {
    Driver.onUi(() -> Ui.page().closeAllEditors(false));
    Path log = Platform.getLogFileLocation().toPath();
    // The test harness notes its own start there.
    assertEquals(
        List.of(),
        Arrays.stream((Files.exists(log) ? Files.readString(log) : "").split("!ENTRY "))
            .skip(1)
            .filter(entry -> !entry.startsWith("org.eclipse.tycho.surefire.osgibooter 1 "))
            .toList());
  }

  @Test
  void wrongSpacingIsMarkedAndFixed() throws Exception {
    OpenModel model = Driver.open(FOUR_TAP);
    Driver.type(model, "t2 = 140 ns", "t2 = 100 ns");
    Driver.await("the marker", () -> Driver.errors(FOUR_TAP).contains("tap-spacing"));
    IMarker marker =
        Driver.markers(FOUR_TAP).stream()
            .filter(each -> each.getAttribute(Markers.CODE, "").equals("tap-spacing"))
            .findFirst()
            .orElseThrow();
    Driver.onUi(
        () -> {
          IDE.getMarkerHelpRegistry().getResolutions(marker)[0].run(marker);
          return null;
        });
    Driver.await("the marker clear", () -> Driver.errors(FOUR_TAP).isEmpty());
    assertFalse(model.text().get().contains("t2 = 100 ns"));
  }

  @Test
  void runGivesThePicture() throws Exception {
    Driver.open("secam/chain.porch");
    Driver.command("run");
    PlotView view = (PlotView) Driver.view("picture");
    Driver.await("a picture", () -> Session.CURRENT.capture().isPresent() && view.showsFigure());
    Frame picture =
        Driver.onUi(() -> Session.CURRENT.capture().orElseThrow().pictures().get("picture"));
    // The sixth of eight bars is red, at 75 %.
    assertEquals(0.75, picture.get(0, picture.width() * 11 / 16, 300), 8 / 255.0);
    assertEquals(0, picture.get(1, picture.width() * 11 / 16, 300), 8 / 255.0);
  }

  @Test
  void halfTypedTextKeepsTheViews() throws Exception {
    OpenModel model = Driver.open(FOUR_TAP);
    List<PlotView> plots =
        List.of((PlotView) Driver.view("response"), (PlotView) Driver.view("spectrum"));
    for (String other :
        List.of("diagram", "invariants", "parameters", "waveform", "timing", "vectorscope")) {
      Driver.view(other);
    }
    Driver.await(
        "the plots",
        () ->
            Session.CURRENT.capture().isPresent()
                && plots.stream().allMatch(PlotView::showsFigure));
    Driver.type(model, "output ", "output (");
    Driver.await(
        "the notice",
        () ->
            Session.CURRENT.notice().contains("as it last stood")
                && !Driver.errors(FOUR_TAP).isEmpty());
    assertTrue(Driver.onUi(() -> plots.stream().allMatch(PlotView::showsFigure)));
  }

  @Test
  void parameterRerunsTheSimulation() throws Exception {
    Driver.open(FOUR_TAP);
    Driver.onUi(
        () -> {
          Session.CURRENT.set("sampleRate", "27 MHz");
          return null;
        });
    Driver.await(
        "the new run",
        () ->
            Session.CURRENT
                .capture()
                .filter(run -> run.circuit().graph().sampleRate().toDouble() == 27e6)
                .isPresent());
    assertFalse(Driver.onUi(() -> Ui.page().getActiveEditor().isDirty()));
  }

  @Test
  void newModelPassesItsTests() throws Exception {
    IFile file = Driver.project().getFile("untitled.porch");
    file.write(NewModelWizard.TEMPLATE.getBytes(StandardCharsets.UTF_8), false, false, false, null);
    Driver.open("untitled.porch");
    Driver.command("test");
    TestsView view = (TestsView) Driver.view("tests");
    // One expectation, one comparison with the shipped simulator, and twelve tones.
    Driver.await("the results", () -> view.getContentDescription().equals("14 passed, 0 failed"));
    assertEquals(List.of(), Driver.codes("untitled.porch"));
    Driver.onUi(() -> Ui.page().closeAllEditors(false));
    file.delete(true, null);
  }

  @Test
  void extensionsRuleIsMarkedAndItsGeneratorGetsTheTextOnScreen(@TempDir Path folder)
      throws Exception {
    IFile file = Driver.project().getFile("echo.porch");
    file.write(
        Files.readAllBytes(Models.ROOT.resolve("examples/org.example.fpga/echo.porch")),
        false,
        false,
        false,
        null);
    OpenModel model = Driver.open("echo.porch");
    Driver.await(
        "the marker", () -> Driver.errors("echo.porch").equals(List.of("fractional-delay")));
    Driver.type(model, "= 140 ns", "= 1/3 us");
    Job job =
        new OperationJob(
            "Generating",
            operations ->
                operations.generate(
                    GenerateRequest.of(SystemChoice.in(model.file()), folder).by("delays")));
    job.schedule();
    job.join();
    assertEquals("line,samples\n11,9.0\n", Files.readString(folder.resolve("delays.csv")));
    Driver.onUi(() -> Ui.page().closeAllEditors(false));
    file.delete(true, null);
  }

  @Test
  void everyKeywordIsColoured() throws Exception {
    OpenModel model = Driver.open(FOUR_TAP);
    Driver.await(
        "the colour",
        () -> {
          StyledText widget = (StyledText) model.editor().getAdapter(Control.class);
          StyleRange style = widget.getStyleRangeAtOffset(widget.getText().indexOf("scenario"));
          return style != null && style.fontStyle == SWT.BOLD;
        });
  }

  @Test
  void proveListsItsProofs() throws Exception {
    Driver.open("carrier/quadrature.porch");
    Driver.command("prove");
    TestsView view = (TestsView) Driver.view("tests");
    Driver.await("the proofs", () -> view.getContentDescription().equals("2 passed, 0 failed"));
  }

  @Test
  void builderRechecksImporters() throws Exception {
    IFile imported = Driver.project().getFile("secam/receiver.porch");
    String text = imported.readString();
    imported.write(
        text.replace("system SecamReceiver", "system Renamed").getBytes(StandardCharsets.UTF_8),
        false,
        false,
        false,
        null);
    Driver.await(
        "the importer's error", () -> Driver.errors("secam/chain.porch").contains("unknown-name"));
    imported.write(text.getBytes(StandardCharsets.UTF_8), false, false, false, null);
    Driver.await("the error clear", () -> Driver.errors("secam/chain.porch").isEmpty());
    assertEquals(List.of(), Driver.errors("secam/receiver.porch"));
  }

  @Test
  void markersAreTheFindingsOfTheCommandLine() throws Exception {
    Driver.project().getFolder("faults").create(false, true, null);
    for (String model : Models.all()) {
      if (!Driver.project().getFile(model).exists()) {
        Driver.project()
            .getFile(model)
            .write(Models.text(model).getBytes(StandardCharsets.UTF_8), false, false, false, null);
      }
    }
    Driver.project().build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
    // The checks go on without the workspace's lock, so that typing need not wait for them.
    List<Job> checking = List.of(Job.getJobManager().find(Driver.project()));
    assertTrue(!checking.isEmpty() && checking.stream().allMatch(job -> job.getRule() == null));
    Job.getJobManager().join(ResourcesPlugin.FAMILY_AUTO_BUILD, null);
    for (String model : Models.all()) {
      assertEquals(
          Models.checkFile(model).findings().stream().map(Finding::code).sorted().toList(),
          Driver.codes(model),
          model);
    }
    Driver.project().getFolder("faults").delete(true, null);
  }
}
