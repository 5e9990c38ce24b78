package org.backporch.workbench.session;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.backporch.circuit.elaborate.SettingException;
import org.backporch.operations.ModelRejected;
import org.backporch.runtime.job.JobException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/** The way back from a job to the user. */
public final class Ui {
  public static final String ID = "org.backporch.workbench";

  private Ui() {}

  public static void later(Runnable action) {
    if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(action);
    }
  }

  public static IWorkbenchPage page() {
    IWorkbenchWindow active = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
    return (active == null ? PlatformUI.getWorkbench().getWorkbenchWindows()[0] : active)
        .getActivePage();
  }

  /** Hands the answer to the UI thread, or shows why there is none. */
  public static <T> void then(CompletableFuture<T> answer, Consumer<T> action) {
    answer.whenComplete(
        (value, failure) ->
            later(
                () -> {
                  if (failure == null) {
                    action.accept(value);
                  } else {
                    refuse(failure);
                  }
                }));
  }

  public static void refuse(Throwable failure) {
    MessageDialog.openError(page().getWorkbenchWindow().getShell(), "Backporch", reason(failure));
  }

  /** A failure that is not the user's doing is logged too. */
  public static String reason(Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    if (!(cause instanceof JobException
        || cause instanceof ModelRejected
        || cause instanceof SettingException
        || cause instanceof IllegalArgumentException)) {
      ILog.of(Ui.class).error("Backporch failed", cause);
    }
    return String.valueOf(cause.getMessage());
  }
}
