package org.backporch.workbench.project;

import java.util.Arrays;
import java.util.Optional;
import org.backporch.workbench.session.Session;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWindowListener;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/**
 * Makes the views follow the editors, checks every project that holds models, and fills an empty
 * workspace.
 */
public final class Startup implements IStartup, IPartListener2 {
  @Override
  public void earlyStartup() {
    Ui.later(
        () -> {
          PlatformUI.getWorkbench()
              .addWindowListener(
                  new IWindowListener() {
                    @Override
                    public void windowOpened(IWorkbenchWindow window) {
                      follow(window);
                    }

                    @Override
                    public void windowActivated(IWorkbenchWindow window) {
                      follow(window);
                    }

                    @Override
                    public void windowDeactivated(IWorkbenchWindow window) {}

                    @Override
                    public void windowClosed(IWorkbenchWindow window) {}
                  });
          Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows()).forEach(this::follow);
        });
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    Job.createSystem(
            "Resuming checks",
            (ICoreRunnable)
                monitor -> {
                  for (IProject project : root.getProjects()) {
                    if (Recheck.isUnfinished(project)) {
                      Recheck.start(project, Optional.empty());
                    }
                  }
                })
        .schedule();
    if (root.getProjects().length == 0) {
      Ui.later(
          () -> {
            // The platform's first window is too small for the views.
            Shell shell = Ui.page().getWorkbenchWindow().getShell();
            shell.setBounds(shell.getMonitor().getClientArea());
          });
      Job.create(
              "Copying the examples",
              (ICoreRunnable)
                  monitor ->
                      Examples.create(root.getWorkspace().newProjectDescription(Examples.PROJECT)))
          .schedule();
    }
  }

  private void follow(IWorkbenchWindow window) {
    window.getPartService().addPartListener(Session.CURRENT);
    window.getPartService().addPartListener(this);
    if (window.getActivePage() != null) {
      Session.CURRENT.partActivated(window.getActivePage().getActiveEditor());
    }
  }

  /** Opening a model is what turns the checks on for its project. */
  @Override
  public void partOpened(IWorkbenchPartReference reference) {
    if (reference.getPart(false) instanceof IEditorPart editor) {
      Optional.ofNullable(editor.getEditorInput().getAdapter(IFile.class))
          .filter(Builder::isModel)
          .ifPresent(
              file ->
                  Job.createSystem(
                          "Turning checks on",
                          (ICoreRunnable) monitor -> Builder.addTo(file.getProject()))
                      .schedule());
    }
  }
}
