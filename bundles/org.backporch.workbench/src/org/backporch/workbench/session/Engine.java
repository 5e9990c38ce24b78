package org.backporch.workbench.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import org.backporch.ide.Document;
import org.backporch.ide.Workspace;
import org.backporch.language.Sources;
import org.backporch.operations.Operations;
import org.backporch.runtime.job.JobException;

/** The one thread that parses and checks, so that the UI thread never does. */
public final class Engine {
  private static final Workspace FILES = new Workspace();
  private static final ExecutorService THREAD =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(null, work, "Backporch checks", 16 << 20);
            thread.setDaemon(true);
            return thread;
          });

  private Engine() {}

  /** Tells of an editor's text. Whatever is asked afterwards sees it. */
  static void edit(Path file, String text) {
    THREAD.execute(() -> FILES.edit(file, text));
  }

  static void close(Path file) {
    THREAD.execute(() -> FILES.close(file));
  }

  /** Tells that files in a folder have changed on disk. */
  public static void changed(Path folder) {
    THREAD.execute(
        () -> {
          FILES.addFolder(folder);
          FILES.refresh();
        });
  }

  /** With the text that the editors hold now, whether or not it is saved. */
  public static CompletableFuture<Operations> operations() {
    return CompletableFuture.supplyAsync(FILES::operations, THREAD);
  }

  public static <T> CompletableFuture<T> ask(
      Path file, BiFunction<Document, Workspace, T> question) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return question.apply(FILES.document(file), FILES);
          } catch (IOException unreadable) {
            throw new JobException("cannot read " + file + ": " + Sources.reason(unreadable));
          }
        },
        THREAD);
  }
}
