package org.backporch.cli;

import java.util.concurrent.ExecutionException;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** The command line as an Equinox application, for Tycho builds. */
public final class HeadlessApplication implements IApplication {
  @Override
  public Object start(IApplicationContext context) throws InterruptedException, ExecutionException {
    // Equinox would otherwise add a notice of its own to every non-zero status.
    System.setProperty("eclipse.exitdata", "");
    return Main.run((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
  }

  @Override
  public void stop() {
    // A command ends by itself, and an interrupted one cleans up as the JVM stops.
  }
}
