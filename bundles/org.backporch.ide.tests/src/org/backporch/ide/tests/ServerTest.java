package org.backporch.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.backporch.ide.lsp.PorchServer;
import org.backporch.testing.Models;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The language server, through the protocol. */
class ServerTest implements LanguageClient {
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final List<MessageParams> complaints = new ArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private LanguageServer server;
  private ServerCapabilities abilities;
  private Future<Boolean> served;

  @BeforeEach
  void start() throws IOException {
    Pipe toServer = Pipe.open();
    Pipe toClient = Pipe.open();
    served =
        threads.submit(
            () ->
                PorchServer.serve(
                    Channels.newInputStream(toServer.source()),
                    Channels.newOutputStream(toClient.sink())));
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(toClient.source()),
            Channels.newOutputStream(toServer.sink()),
            threads,
            null);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    abilities = server.initialize(new InitializeParams()).join().getCapabilities();
  }

  @AfterEach
  void stop() throws InterruptedException, ExecutionException {
    server.shutdown().join();
    server.exit();
    assertTrue(served.get());
    threads.shutdownNow();
    assertEquals(List.of(), complaints);
  }

  private String open(String model, String text) {
    String uri = Models.file(model).toUri().toString();
    server
        .getTextDocumentService()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "porch", 1, text)));
    return uri;
  }

  private List<Diagnostic> nextFindings() throws InterruptedException {
    return published.poll(2, TimeUnit.MINUTES).getDiagnostics();
  }

  @Test
  void wrongSpacingIsMarkedFixedAndCleared() throws InterruptedException {
    String text = Models.text("peaking/four-tap.porch").replace("t2 = 140 ns", "t2 = 200 ns");
    TextDocumentIdentifier file = new TextDocumentIdentifier(open("peaking/four-tap.porch", text));
    TextDocumentService documents = server.getTextDocumentService();
    Diagnostic marker = nextFindings().get(0);
    assertEquals("tap-spacing", marker.getCode().getLeft());
    Position onBlock = marker.getRange().getStart();
    assertTrue(
        documents
            .hover(new HoverParams(file, onBlock))
            .join()
            .getContents()
            .getRight()
            .getValue()
            .contains("A tapped delay line"));
    assertTrue(
        documents
            .definition(new DefinitionParams(file, onBlock))
            .join()
            .getLeft()
            .get(0)
            .getUri()
            .endsWith("peaking.porch"));
    assertEquals(
        "FourTapPeaking",
        documents
            .documentSymbol(new DocumentSymbolParams(file))
            .join()
            .get(0)
            .getRight()
            .getName());
    assertEquals(2, documents.foldingRange(new FoldingRangeRequestParams(file)).join().size());
    assertEquals(
        List.of(),
        documents.formatting(new DocumentFormattingParams(file, new FormattingOptions())).join());
    TextEdit fix =
        documents
            .codeAction(
                new CodeActionParams(
                    file, marker.getRange(), new CodeActionContext(List.of(marker))))
            .join()
            .get(0)
            .getRight()
            .getEdit()
            .getChanges()
            .get(file.getUri())
            .get(0);
    List<String> lines = new ArrayList<>(text.lines().toList());
    Position start = fix.getRange().getStart();
    lines.set(
        start.getLine(),
        new StringBuilder(lines.get(start.getLine()))
            .replace(start.getCharacter(), fix.getRange().getEnd().getCharacter(), fix.getNewText())
            .toString());
    documents.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(file.getUri(), 2),
            List.of(new TextDocumentContentChangeEvent(String.join("\n", lines)))));
    assertEquals(List.of(), nextFindings());
  }

  @Test
  void sendsColoursAsSemanticTokens() {
    List<String> types = abilities.getSemanticTokensProvider().getLegend().getTokenTypes();
    String text = "const gap = 140 ns // short";
    List<Integer> data =
        server
            .getTextDocumentService()
            .semanticTokensFull(
                new SemanticTokensParams(new TextDocumentIdentifier(open("new.porch", text))))
            .join()
            .getData();
    Map<String, String> coloured = new HashMap<>();
    // Five numbers for each: lines and columns since the last one, length, type and modifiers.
    int column = 0;
    for (int at = 0; at < data.size(); at += 5) {
      column += data.get(at + 1);
      coloured.put(text.substring(column, column + data.get(at + 2)), types.get(data.get(at + 3)));
    }
    coloured.remove("gap");
    assertEquals(
        Map.of("const", "keyword", "140", "number", "ns", "enumMember", "// short", "comment"),
        coloured);
  }

  @Test
  void givesTheSameFindingsAsCheckForEveryModel() throws IOException, InterruptedException {
    for (String model : Models.all()) {
      String uri = open(model, Models.text(model));
      List<String> found =
          nextFindings().stream()
              .map(
                  marker ->
                      marker.getCode().getLeft()
                          + " "
                          + (marker.getRange().getStart().getLine() + 1)
                          + " "
                          + marker.getMessage().getLeft())
              .toList();
      assertEquals(
          Models.checkFile(model).findings().stream()
              .map(
                  finding ->
                      finding.code() + " " + finding.place().line() + " " + finding.message())
              .toList(),
          found,
          model);
      server
          .getTextDocumentService()
          .didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri)));
      assertEquals(List.of(), nextFindings());
    }
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams findings) {
    published.add(findings);
  }

  @Override
  public void logMessage(MessageParams message) {
    complaints.add(message);
  }

  @Override
  public void showMessage(MessageParams message) {
    complaints.add(message);
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(
      ShowMessageRequestParams question) {
    complaints.add(question);
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void telemetryEvent(Object event) {
    fail("the server must send no telemetry");
  }
}
