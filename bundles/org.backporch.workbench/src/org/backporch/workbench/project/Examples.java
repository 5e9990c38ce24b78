package org.backporch.workbench.project;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import org.backporch.ide.Region;
import org.backporch.language.Sources;
import org.backporch.workbench.session.Places;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.Status;
import org.osgi.framework.FrameworkUtil;

/** The project of shipped models. */
public final class Examples {
  public static final String PROJECT = "Examples";

  private static final String FOLDER = "/examples/";

  private Examples() {}

  /** Makes a project that does not exist yet, and opens its SECAM chain. */
  static void create(IProjectDescription description) throws CoreException {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(description.getName());
    project
        .getWorkspace()
        .run(
            (ICoreRunnable)
                monitor -> {
                  project.create(description, null);
                  project.open(null);
                  Builder.addTo(project);
                  for (URL entry :
                      Collections.list(
                          FrameworkUtil.getBundle(Examples.class)
                              .findEntries(FOLDER, "*.porch", true))) {
                    copy(entry, project.getFile(entry.getPath().substring(FOLDER.length())));
                  }
                },
            null);
    Ui.later(
        () ->
            Places.show(
                new Region(
                    Sources.addressOf(project.getFile("secam/chain.porch").getLocation().toPath()),
                    0,
                    0)));
  }

  private static void createFolder(IContainer container) throws CoreException {
    if (container instanceof IFolder folder && !folder.exists()) {
      createFolder(folder.getParent());
      folder.create(false, true, null);
    }
  }

  private static void copy(URL entry, IFile file) throws CoreException {
    try (InputStream bytes = entry.openStream()) {
      // A folder that was there before the project may hold the user's work.
      if (!file.exists()) {
        createFolder(file.getParent());
        file.create(bytes, false, null);
      }
    } catch (IOException failure) {
      throw new CoreException(Status.error("cannot copy " + entry.getPath(), failure));
    }
  }
}
