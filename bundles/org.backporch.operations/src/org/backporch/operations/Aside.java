package org.backporch.operations;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Work on a thread of its own, whose failure is thrown to whoever waits for it. */
final class Aside<T> {
  private final CompletableFuture<T> result;

  Aside(Supplier<T> work) {
    result =
        CompletableFuture.supplyAsync(
            work,
            task -> {
              Thread thread = new Thread(task, "backporch-aside");
              thread.setDaemon(true);
              thread.start();
            });
  }

  T get() {
    try {
      return result.join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    }
  }
}
