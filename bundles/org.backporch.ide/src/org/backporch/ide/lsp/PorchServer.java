package org.backporch.ide.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.backporch.ide.Workspace;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The language server. */
public final class PorchServer implements LanguageServer, WorkspaceService {
  /** Parsing and elaboration recurse as deeply as the model nests. */
  private static final long STACK_BYTES = 64L << 20;

  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(
          work -> new Thread(null, work, "backporch-lsp", STACK_BYTES));
  private final Workspace workspace = new Workspace();
  private final Positions positions = new Positions(workspace);
  private final Publisher publisher = new Publisher(workspace, positions, worker);
  private final Documents documents = new Documents(workspace, positions, publisher, worker);
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean shutDown;

  private PorchServer() {}

  /** Serves until the client leaves. Returns whether it asked for a shutdown first. */
  public static boolean serve(InputStream in, OutputStream out) {
    PorchServer server = new PorchServer();
    ExecutorService listeners = Executors.newCachedThreadPool();
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, listeners, null);
    server.publisher.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    listeners.submit(
        () -> {
          try {
            return listening.get();
          } finally {
            server.exit();
          }
        });
    boolean orderly = server.ended.join();
    listeners.shutdownNow();
    server.worker.shutdownNow();
    return orderly;
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams client) {
    return CompletableFuture.supplyAsync(
        () -> {
          Optional.ofNullable(client.getWorkspaceFolders())
              .orElse(List.of())
              .forEach(folder -> workspace.addFolder(positions.fileOf(folder.getUri())));
          ServerCapabilities can = new ServerCapabilities();
          can.setTextDocumentSync(TextDocumentSyncKind.Full);
          can.setCompletionProvider(new CompletionOptions(false, List.of(".")));
          can.setHoverProvider(true);
          can.setDefinitionProvider(true);
          can.setReferencesProvider(true);
          can.setRenameProvider(true);
          can.setDocumentSymbolProvider(true);
          can.setFoldingRangeProvider(true);
          can.setDocumentFormattingProvider(true);
          can.setCodeActionProvider(true);
          can.setSemanticTokensProvider(
              new SemanticTokensWithRegistrationOptions(Colours.legend(), true));
          return new InitializeResult(can);
        },
        worker);
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.supplyAsync(() -> null, worker);
  }

  @Override
  public void exit() {
    ended.complete(shutDown);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return this;
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams changes) {
    documents.filesChanged();
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams settings) {
    // The server has no settings.
  }
}
