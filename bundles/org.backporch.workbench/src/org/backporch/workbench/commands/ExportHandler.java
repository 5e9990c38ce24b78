package org.backporch.workbench.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.backporch.language.finding.Finding;
import org.backporch.operations.GenerateRequest;
import org.backporch.operations.Operations;
import org.backporch.operations.ReportRequest;
import org.backporch.operations.SweepRequest;
import org.backporch.operations.SystemChoice;
import org.backporch.operations.VectorsRequest;
import org.backporch.runtime.job.JobException;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.OperationJob;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;

/** The commands that write files, from the text on screen and with the panel's settings. */
public final class ExportHandler extends ModelHandler {
  /** By the last part of the command's id. */
  private enum Export {
    GENERATE("-generate"),
    VECTORS("-vectors"),
    REPORT(".html"),
    SWEEP(".csv");

    private final String ending;

    Export(String ending) {
      this.ending = ending;
    }
  }

  @Override
  void act(OpenModel model, String command) {
    Export export = Export.valueOf(verbOf(command).toUpperCase(Locale.ROOT));
    Shell shell = model.editor().getSite().getShell();
    Optional<SystemChoice> system = system();
    Optional<String> generator =
        system.flatMap(
            any ->
                export == Export.GENERATE ? generator(shell) : Optional.of(GenerateRequest.JAVA));
    if (generator.isEmpty()) {
      return;
    }
    Path usual = model.file().resolveSibling(system.get().name().orElseThrow() + export.ending);
    InputDialog dialog = new InputDialog(shell, "Backporch", "Write to:", usual.toString(), null);
    if (dialog.open() == Window.OK) {
      Path target = model.file().resolveSibling(dialog.getValue());
      new OperationJob(
              "Writing " + target.getFileName(),
              operations -> {
                List<String> faults =
                    write(
                        operations,
                        export,
                        new GenerateRequest(system.get(), target, generator.get(), List.of()));
                refresh();
                if (!faults.isEmpty()) {
                  throw new JobException(String.join("\n", faults));
                }
              })
          .schedule();
    }
  }

  /** It asks only where an extension has added one. */
  private static Optional<String> generator(Shell shell) {
    Map<String, String> installed = new Operations().generators();
    if (installed.size() == 1) {
      return installed.keySet().stream().findFirst();
    }
    ElementListSelectionDialog dialog =
        new ElementListSelectionDialog(
            shell, LabelProvider.createTextProvider(name -> name + ": " + installed.get(name)));
    dialog.setTitle("Backporch");
    dialog.setMessage("Generator:");
    dialog.setElements(installed.keySet().toArray());
    return dialog.open() == Window.OK
        ? Optional.of((String) dialog.getFirstResult())
        : Optional.empty();
  }

  /** Returns what is wrong with the files, which are written all the same. */
  private static List<String> write(Operations operations, Export export, GenerateRequest request) {
    SystemChoice system = request.system();
    Path target = request.folder();
    return switch (export) {
      case GENERATE ->
          operations.generate(request).findings().stream()
              .filter(Finding::isError)
              .map(Finding::toString)
              .toList();
      case VECTORS ->
          operations.vectors(VectorsRequest.of(system, target)).overflows().keySet().stream()
              .map(channel -> "'" + channel + "' overflows its number format, and is saturated")
              .toList();
      case REPORT -> {
        operations.report(ReportRequest.of(system)).writeTo(target);
        yield List.of();
      }
      case SWEEP -> {
        operations.sweep(SweepRequest.of(system)).writeCsvTo(target);
        yield List.of();
      }
    };
  }

  private static void refresh() {
    Job.create(
            "Refreshing",
            (ICoreRunnable)
                monitor ->
                    ResourcesPlugin.getWorkspace()
                        .getRoot()
                        .refreshLocal(IResource.DEPTH_INFINITE, monitor))
        .schedule();
  }
}
