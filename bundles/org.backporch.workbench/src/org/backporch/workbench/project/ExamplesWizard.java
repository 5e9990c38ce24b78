package org.backporch.workbench.project;

import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;

/** Copies the examples into a new project. */
public final class ExamplesWizard extends Wizard implements INewWizard {
  private final WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("project");

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle("Backporch Examples");
    page.setTitle("Examples");
    page.setDescription("A project with the five systems and their variants.");
    page.setInitialProjectName("More Examples");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IProject project = page.getProjectHandle();
    IProjectDescription description =
        project.getWorkspace().newProjectDescription(project.getName());
    description.setLocationURI(page.useDefaults() ? null : page.getLocationURI());
    Job.create("Copying the examples", (ICoreRunnable) monitor -> Examples.create(description))
        .schedule();
    return true;
  }
}
