package org.backporch.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.backporch.workbench.project.Examples;
import org.backporch.workbench.session.Design;
import org.backporch.workbench.session.Markers;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Session;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;

/** Works the running workbench from the test's thread. */
final class Driver {
  /** Only so that a fault ends the test; nothing is timed. */
  private static final long PATIENCE_MS = 120_000;

  private Driver() {}

  static <T> T onUi(java.util.concurrent.Callable<T> action) throws Exception {
    FutureTask<T> task = new FutureTask<>(action);
    Display.getDefault().syncExec(task);
    return task.get();
  }

  static void await(String what, java.util.concurrent.Callable<Boolean> condition)
      throws Exception {
    long end = System.currentTimeMillis() + PATIENCE_MS;
    while (!onUi(condition)) {
      assertTrue(System.currentTimeMillis() < end, "never saw " + what);
      Thread.sleep(10);
    }
  }

  static IProject project() {
    return ResourcesPlugin.getWorkspace().getRoot().getProject(Examples.PROJECT);
  }

  static OpenModel open(String example) throws Exception {
    OpenModel model =
        onUi(
            () ->
                OpenModel.of(IDE.openEditor(Ui.page(), project().getFile(example))).orElseThrow());
    await(
        "the design of " + example,
        () ->
            Session.CURRENT.design().map(Design::file).equals(Optional.of(model.file()))
                && Session.CURRENT.notice().isEmpty());
    return model;
  }

  /** Types in the editor's own widget, over the first occurrence of some text. */
  static void type(OpenModel model, String over, String text) throws Exception {
    onUi(
        () -> {
          StyledText widget = (StyledText) model.editor().getAdapter(Control.class);
          widget.replaceTextRange(widget.getText().indexOf(over), over.length(), text);
          return null;
        });
  }

  static void command(String name) throws Exception {
    onUi(
        () ->
            PlatformUI.getWorkbench()
                .getService(IHandlerService.class)
                .executeCommand(Ui.ID + "." + name, null));
  }

  static IViewPart view(String name) throws Exception {
    return onUi(() -> Ui.page().showView(Ui.ID + "." + name));
  }

  static List<IMarker> markers(String example) throws CoreException {
    return List.of(
        project().getFile(example).findMarkers(Markers.TYPE, false, IResource.DEPTH_ZERO));
  }

  static List<String> codes(String example) throws CoreException {
    return markers(example).stream()
        .map(marker -> marker.getAttribute(Markers.CODE, ""))
        .sorted()
        .toList();
  }

  static List<String> errors(String example) throws CoreException {
    return markers(example).stream()
        .filter(marker -> marker.getAttribute(IMarker.SEVERITY, 0) == IMarker.SEVERITY_ERROR)
        .map(marker -> marker.getAttribute(Markers.CODE, ""))
        .toList();
  }
}
