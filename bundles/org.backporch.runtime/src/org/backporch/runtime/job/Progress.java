package org.backporch.runtime.job;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.backporch.runtime.Simulator;

/** One line on a terminal, rewritten while a run lasts. A short run shows nothing. */
final class Progress {
  private static final long FIRST_AFTER = TimeUnit.SECONDS.toNanos(1);
  private static final long EVERY = TimeUnit.MILLISECONDS.toNanos(200);
  private static final String CLEAR_LINE = "\r\033[K";

  private final Console console;
  private final Simulator simulator;
  private final long total;
  private final long began = System.nanoTime();
  private long due = FIRST_AFTER;
  private boolean shown;

  /** The total is {@link Long#MAX_VALUE} where it is not known. */
  Progress(Console console, Simulator simulator, long total) {
    this.console = console;
    this.simulator = simulator;
    this.total = total;
  }

  void update() {
    long elapsed = console.terminal() ? System.nanoTime() - began : 0;
    if (elapsed >= due) {
      long done = simulator.position();
      String share =
          total == Long.MAX_VALUE
              ? ""
              : String.format(Locale.ROOT, "%3.0f %%  ", Math.min(100, 100.0 * done / total));
      console
          .err()
          .printf(
              Locale.ROOT,
              "%s%s%.2f s simulated, %.1f MS/s",
              CLEAR_LINE,
              share,
              done / simulator.timing().sampleRate(),
              1e3 * done / elapsed);
      console.err().flush();
      due = elapsed + EVERY;
      shown = true;
    }
  }

  void erase() {
    if (shown) {
      console.err().print(CLEAR_LINE);
      console.err().flush();
    }
  }
}
