package org.backporch.workbench.project;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.backporch.workbench.session.Engine;
import org.backporch.workbench.session.Markers;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.emf.common.util.URI;
import org.eclipse.ui.PlatformUI;

/**
 * Renews a project's markers. A builder locks the whole workspace, so that typing and saving would
 * wait for it, and therefore leaves the checks to this job.
 */
final class Recheck extends Job {
  /** Kept across restarts, so that checks which were cut short are made up for. */
  private static final QualifiedName UNFINISHED = new QualifiedName(Ui.ID, "unfinished");

  private static final int PATIENCE_MS = 100;

  private final IProject project;
  private final Optional<Set<URI>> changed;

  private Recheck(IProject project, Optional<Set<URI>> changed) {
    super("Checking models");
    this.project = project;
    this.changed = changed;
  }

  /** Of the models that depend on the changed files, or else of all. */
  static void start(IProject project, Optional<Set<URI>> changed) throws CoreException {
    boolean cutShort = isUnfinished(project) && getJobManager().find(project).length == 0;
    project.setPersistentProperty(UNFINISHED, "true");
    Engine.changed(project.getLocation().toPath());
    new Recheck(project, changed.filter(any -> !cutShort)).schedule();
  }

  static boolean isUnfinished(IProject project) throws CoreException {
    return project.isOpen() && project.getPersistentProperty(UNFINISHED) != null;
  }

  @Override
  public boolean belongsTo(Object family) {
    return family == ResourcesPlugin.FAMILY_AUTO_BUILD || project.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    try {
      List<IFile> models = Builder.modelsIn(project);
      SubMonitor progress = SubMonitor.convert(monitor, models.size());
      for (IFile model : models) {
        if (await(isAffected(model), progress.split(1))) {
          Markers.update(model);
        }
      }
      if (getJobManager().find(project).length == 1) {
        project.setPersistentProperty(UNFINISHED, null);
      }
      return Status.OK_STATUS;
    } catch (CoreException failure) {
      return project.isOpen() ? failure.getStatus() : Status.CANCEL_STATUS;
    }
  }

  private CompletableFuture<Boolean> isAffected(IFile model) {
    if (!model.exists()) {
      return CompletableFuture.completedFuture(false);
    }
    return Engine.ask(
            model.getLocation().toPath(),
            (document, files) -> {
              boolean affected = changed.map(document::dependsOn).orElse(true);
              if (affected) {
                // The check is the long part, and is done here so that the wait can be cancelled.
                document.checked();
              }
              return affected;
            })
        .exceptionally(unreadable -> true);
  }

  private static boolean await(CompletableFuture<Boolean> answer, IProgressMonitor monitor) {
    while (true) {
      Boolean known =
          answer.copy().completeOnTimeout(null, PATIENCE_MS, TimeUnit.MILLISECONDS).join();
      if (monitor.isCanceled() || PlatformUI.getWorkbench().isClosing()) {
        throw new OperationCanceledException();
      } else if (known != null) {
        return known;
      }
    }
  }
}
