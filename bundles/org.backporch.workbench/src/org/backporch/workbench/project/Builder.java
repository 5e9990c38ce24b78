package org.backporch.workbench.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.language.Sources;
import org.backporch.workbench.session.Markers;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.emf.common.util.URI;

/** Checks the models that changed, and those that import them. */
public final class Builder extends IncrementalProjectBuilder {
  private static final String ID = Ui.ID + ".builder";

  static void addTo(IProject project) throws CoreException {
    IProjectDescription description = project.getDescription();
    if (Arrays.stream(description.getBuildSpec())
        .noneMatch(command -> command.getBuilderName().equals(ID))) {
      ICommand check = description.newCommand();
      check.setBuilderName(ID);
      description.setBuildSpec(
          Stream.concat(Arrays.stream(description.getBuildSpec()), Stream.of(check))
              .toArray(ICommand[]::new));
      project.setDescription(description, null);
    }
  }

  @Override
  protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor)
      throws CoreException {
    List<IResourceDelta> changes = new ArrayList<>();
    IResourceDelta delta = kind == FULL_BUILD ? null : getDelta(getProject());
    if (delta != null) {
      delta.accept(change -> !isModel(change.getResource()) || changes.add(change));
      if (changes.isEmpty()) {
        return new IProject[0];
      }
    }
    // A file that came or went may mend or break any import.
    boolean all =
        delta == null
            || changes.stream().anyMatch(change -> change.getKind() != IResourceDelta.CHANGED);
    Set<URI> changed =
        changes.stream()
            .map(change -> Sources.addressOf(change.getResource().getLocation().toPath()))
            .collect(Collectors.toSet());
    Recheck.start(getProject(), all ? Optional.empty() : Optional.of(changed));
    return new IProject[0];
  }

  @Override
  protected void clean(IProgressMonitor monitor) throws CoreException {
    getProject().deleteMarkers(Markers.TYPE, false, IResource.DEPTH_INFINITE);
  }

  public static List<IFile> modelsIn(IProject project) throws CoreException {
    List<IFile> models = new ArrayList<>();
    project.accept(resource -> !isModel(resource) || models.add((IFile) resource));
    return models;
  }

  static boolean isModel(IResource resource) {
    return resource instanceof IFile && "porch".equals(resource.getFileExtension());
  }
}
