package org.backporch.workbench.session;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.backporch.generator.Suite;
import org.backporch.operations.Observer;
import org.backporch.operations.Operations;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;

/** Runs one operation on the text in the editors, with Eclipse's progress and cancel button. */
public final class OperationJob extends Job {
  private static final int STEPS = 1000;

  /** Parsing and elaboration recurse as deeply as the model nests. */
  private static final long STACK_BYTES = 16L << 20;

  private final Consumer<Operations> work;
  private Consumer<Suite.Outcome> onTest = outcome -> {};
  private Consumer<RuntimeException> onFailure = failure -> Ui.later(() -> Ui.refuse(failure));

  public OperationJob(String name, Consumer<Operations> work) {
    super(name);
    this.work = work;
  }

  /** It is told in the job. */
  public OperationJob onTest(Consumer<Suite.Outcome> listener) {
    onTest = listener;
    return this;
  }

  /** In place of a dialog. It is told in the job. */
  OperationJob onFailure(Consumer<RuntimeException> listener) {
    onFailure = listener;
    return this;
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), STEPS);
    Operations operations = Engine.operations().join().withObserver(new Bar(monitor));
    try {
      CompletableFuture.runAsync(
              () -> work.accept(operations),
              task -> new Thread(null, task, getName(), STACK_BYTES).start())
          .join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof CancellationException) {
        return Status.CANCEL_STATUS;
      }
      onFailure.accept(failure);
    }
    return Status.OK_STATUS;
  }

  private final class Bar implements Observer {
    private final IProgressMonitor monitor;
    private int shown;

    Bar(IProgressMonitor monitor) {
      this.monitor = monitor;
    }

    @Override
    public boolean isCancelled() {
      return monitor.isCanceled();
    }

    /** The check that comes first would fill the bar too soon. */
    @Override
    public synchronized void worked(String step, double share) {
      int reached = (int) (share * STEPS);
      if (share == 0) {
        monitor.subTask(step);
      } else if (share < 1 && reached > shown) {
        monitor.worked(reached - shown);
        shown = reached;
      }
    }

    @Override
    public void tested(Suite.Outcome outcome) {
      onTest.accept(outcome);
    }
  }
}
