package org.backporch.workbench.commands;

import java.util.Optional;
import org.backporch.operations.SystemChoice;
import org.backporch.runtime.job.JobException;
import org.backporch.workbench.session.Design;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Session;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;

/** A command on the model that the views follow. */
abstract class ModelHandler extends AbstractHandler {
  @Override
  public final Object execute(ExecutionEvent event) {
    Session.CURRENT
        .model()
        .ifPresentOrElse(
            model -> act(model, event.getCommand().getId()),
            () -> Ui.refuse(new JobException("Open a model first.")));
    return null;
  }

  abstract void act(OpenModel model, String command);

  /** The design of the present text, or else a refusal. */
  static Optional<Design> design() {
    Optional<Design> design =
        Session.CURRENT.design().filter(any -> Session.CURRENT.notice().isEmpty());
    if (design.isEmpty()) {
      Ui.refuse(new JobException(Session.CURRENT.notice()));
    }
    return design;
  }

  /** The system on screen, with the panel's settings, or else a refusal. */
  static Optional<SystemChoice> system() {
    return design().map(design -> design.choice(Session.CURRENT.settings()));
  }

  /** The last part of a command's id. */
  static String verbOf(String command) {
    return command.substring(command.lastIndexOf('.') + 1);
  }

  static Optional<IViewPart> show(String view) {
    try {
      return Optional.of(Ui.page().showView(Ui.ID + "." + view, null, IWorkbenchPage.VIEW_VISIBLE));
    } catch (PartInitException failure) {
      Ui.refuse(failure);
      return Optional.empty();
    }
  }
}
