package org.backporch.workbench.commands;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.backporch.cli.Backporch;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.job.JobException;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Session;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;

/**
 * Generate and Export Vectors: the commands of the same names, on the saved model with the panel's
 * settings.
 */
public final class ExportHandler extends ModelHandler {
  @Override
  void act(OpenModel model, String command) {
    design()
        .filter(any -> Ui.page().saveAllEditors(true))
        .ifPresent(
            design -> {
              String verb = command.substring(command.lastIndexOf('.') + 1);
              InputDialog dialog =
                  new InputDialog(
                      model.editor().getSite().getShell(),
                      "Backporch",
                      "Write to this folder:",
                      model
                          .file()
                          .resolveSibling(design.schematic().name() + "-" + verb)
                          .toString(),
                      null);
              if (dialog.open() == Window.OK) {
                List<String> arguments =
                    new ArrayList<>(
                        List.of(
                            verb,
                            model.file().toString(),
                            "--system",
                            design.schematic().name(),
                            "--dir",
                            model.file().resolveSibling(dialog.getValue()).toString()));
                Session.CURRENT
                    .settings()
                    .forEach((name, value) -> arguments.add("--set=" + name + "=" + value));
                Job.create(
                        "Writing " + dialog.getValue(),
                        (ICoreRunnable) monitor -> write(arguments, monitor))
                    .schedule();
              }
            });
  }

  private static void write(List<String> arguments, IProgressMonitor monitor) throws CoreException {
    SubMonitor progress = SubMonitor.convert(monitor, 2).checkCanceled();
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(said, true, StandardCharsets.UTF_8);
    if (Backporch.run(
            new Console(InputStream.nullInputStream(), stream, stream, false),
            arguments.toArray(String[]::new))
        != 0) {
      Ui.later(() -> Ui.refuse(new JobException(said.toString(StandardCharsets.UTF_8))));
    }
    progress.worked(1);
    ResourcesPlugin.getWorkspace()
        .getRoot()
        .refreshLocal(IResource.DEPTH_INFINITE, progress.split(1));
  }
}
