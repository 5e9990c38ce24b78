package org.backporch.checks.timing;

import java.util.function.Supplier;

/** Lets the caller stop a long search, however deep in a check it runs. */
public final class Pauses {
  private static final ThreadLocal<Runnable> PRESENT = ThreadLocal.withInitial(() -> () -> {});

  private Pauses() {}

  /** Each search on this thread runs {@code pause} now and then, which may throw to stop it. */
  public static <T> T during(Supplier<T> work, Runnable pause) {
    Runnable outer = PRESENT.get();
    PRESENT.set(pause);
    try {
      return work.get();
    } finally {
      PRESENT.set(outer);
    }
  }

  static void pause() {
    PRESENT.get().run();
  }
}
