package org.backporch.workbench.views;

import java.util.Arrays;
import org.backporch.workbench.session.Ui;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The editor in the middle, pictures beside it, and the diagram and plots below. */
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editor = layout.getEditorArea();
    layout
        .createFolder("files", IPageLayout.LEFT, 0.16f, editor)
        .addView(IPageLayout.ID_PROJECT_EXPLORER);
    layout
        .createFolder("outline", IPageLayout.BOTTOM, 0.5f, "files")
        .addView(IPageLayout.ID_OUTLINE);
    add(
        layout.createFolder("pictures", IPageLayout.RIGHT, 0.6f, editor),
        "picture",
        "vectorscope",
        "parameters");
    add(
        layout.createFolder("plots", IPageLayout.BOTTOM, 0.5f, "pictures"),
        "waveform",
        "timing",
        "spectrum",
        "response");
    IFolderLayout below = layout.createFolder("design", IPageLayout.BOTTOM, 0.62f, editor);
    add(below, "diagram", "invariants", "tests");
    below.addView(IPageLayout.ID_PROBLEM_VIEW);
    layout.addNewWizardShortcut(Ui.ID + ".newModel");
    layout.addNewWizardShortcut(Ui.ID + ".newExamples");
  }

  private static void add(IFolderLayout folder, String... views) {
    Arrays.stream(views).forEach(view -> folder.addView(Ui.ID + "." + view));
  }
}
