package org.backporch.ide.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.backporch.ide.Completion;
import org.backporch.ide.Description;
import org.backporch.ide.Document;
import org.backporch.ide.Fix;
import org.backporch.ide.Navigation;
import org.backporch.ide.Outline;
import org.backporch.ide.Region;
import org.backporch.ide.Workspace;
import org.backporch.language.Layout;
import org.backporch.language.finding.Finding;
import org.backporch.model.Declaration;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;

/** The protocol's requests on one file. All work is done on one thread, in the order of arrival. */
final class Documents implements TextDocumentService {
  private final Workspace workspace;
  private final Positions positions;
  private final Publisher publisher;
  private final ExecutorService worker;

  Documents(Workspace workspace, Positions positions, Publisher publisher, ExecutorService worker) {
    this.workspace = workspace;
    this.positions = positions;
    this.publisher = publisher;
    this.worker = worker;
  }

  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier file, java.util.function.Function<Document, T> work) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return work.apply(positions.document(file.getUri()));
          } catch (IllegalArgumentException refused) {
            throw new ResponseErrorException(
                new ResponseError(ResponseErrorCode.RequestFailed, refused.getMessage(), null));
          }
        },
        worker);
  }

  private static Optional<Declaration> declarationAt(
      Document document, TextDocumentPositionParams cursor) {
    return Navigation.declarationAt(document, Positions.offsetOf(document, cursor.getPosition()));
  }

  private void edit(String uri, String text) {
    worker.execute(
        () -> {
          Path file = positions.fileOf(uri);
          workspace.edit(file, text);
          publisher.soon(Optional.of(file));
        });
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams opened) {
    edit(opened.getTextDocument().getUri(), opened.getTextDocument().getText());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams change) {
    change
        .getContentChanges()
        .forEach(whole -> edit(change.getTextDocument().getUri(), whole.getText()));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams closed) {
    worker.execute(
        () -> {
          workspace.close(positions.fileOf(closed.getTextDocument().getUri()));
          publisher.clear(closed.getTextDocument().getUri());
          publisher.soon(Optional.empty());
        });
  }

  @Override
  public void didSave(DidSaveTextDocumentParams saved) {
    filesChanged();
  }

  void filesChanged() {
    worker.execute(
        () -> {
          workspace.refresh();
          publisher.soon(Optional.empty());
        });
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams cursor) {
    return answer(
        cursor.getTextDocument(),
        document ->
            Either.forLeft(itemsAt(document, Positions.offsetOf(document, cursor.getPosition()))));
  }

  /** Each says what it replaces, since an editor's idea of a word may not be a file's name. */
  private static List<CompletionItem> itemsAt(Document document, int offset) {
    int start = Completion.wordStart(document.text(), offset);
    Range typed =
        Positions.rangeOf(
            document.text(), new Region(document.resource().getURI(), start, offset - start));
    return Completion.at(document, offset).stream()
        .map(
            proposal -> {
              CompletionItem item = new CompletionItem(proposal.text());
              item.setDetail(proposal.detail());
              item.setTextEdit(Either.forLeft(new TextEdit(typed, proposal.text())));
              return item;
            })
        .toList();
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams file) {
    return answer(file.getTextDocument(), document -> Colours.of(document.text()));
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams cursor) {
    // Plain text, so that a model's comment stays text.
    return answer(
        cursor.getTextDocument(),
        document ->
            Description.at(document, Positions.offsetOf(document, cursor.getPosition()))
                .map(
                    found ->
                        new Hover(
                            new MarkupContent(
                                MarkupKind.PLAINTEXT,
                                (found.heading()
                                        + found.evaluated().map(value -> "\nis " + value).orElse("")
                                        + "\n\n"
                                        + found.documentation())
                                    .strip())))
                .orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams cursor) {
    return answer(
        cursor.getTextDocument(),
        document ->
            Either.forLeft(
                Navigation.definitionAt(
                        document, Positions.offsetOf(document, cursor.getPosition()))
                    .map(positions::locationOf)
                    .stream()
                    .toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams cursor) {
    return answer(
        cursor.getTextDocument(),
        document ->
            declarationAt(document, cursor).stream()
                .flatMap(
                    declaration ->
                        Navigation.mentionsOf(declaration, workspace).stream()
                            .skip(cursor.getContext().isIncludeDeclaration() ? 0 : 1))
                .map(positions::locationOf)
                .toList());
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams cursor) {
    return answer(
        cursor.getTextDocument(),
        document ->
            positions.editOf(
                Navigation.rename(
                    declarationAt(document, cursor)
                        .orElseThrow(() -> new IllegalArgumentException("there is no name here")),
                    cursor.getNewName(),
                    workspace)));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams file) {
    return answer(
        file.getTextDocument(),
        document ->
            Outline.of(document).stream()
                .map(
                    part ->
                        Either.<SymbolInformation, DocumentSymbol>forRight(
                            symbolOf(document.text(), part)))
                .toList());
  }

  private static DocumentSymbol symbolOf(String text, Outline part) {
    SymbolKind kind =
        switch (part.kind()) {
          case "SystemBlock", "Block" -> SymbolKind.Class;
          case "Function" -> SymbolKind.Function;
          case "Parameter", "Constant", "Raster" -> SymbolKind.Constant;
          case "Scenario" -> SymbolKind.Event;
          default -> SymbolKind.Variable;
        };
    return new DocumentSymbol(
        part.name(),
        kind,
        Positions.rangeOf(text, part.whole()),
        Positions.rangeOf(text, part.title()),
        part.kind(),
        part.parts().stream().map(inner -> symbolOf(text, inner)).toList());
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams file) {
    return answer(
        file.getTextDocument(),
        document ->
            Outline.folds(document).stream()
                .map(fold -> Positions.rangeOf(document.text(), fold))
                .map(
                    range -> new FoldingRange(range.getStart().getLine(), range.getEnd().getLine()))
                .toList());
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams file) {
    return answer(
        file.getTextDocument(),
        document -> {
          Range whole =
              Positions.rangeOf(
                  document.text(),
                  new Region(document.resource().getURI(), 0, document.text().length()));
          return Layout.of(document.resource())
              .filter(tidy -> !tidy.equals(document.text()))
              .map(tidy -> new TextEdit(whole, tidy))
              .stream()
              .toList();
        });
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams asked) {
    return answer(
        asked.getTextDocument(),
        document ->
            document.checked().findings().stream()
                .filter(finding -> touches(document, finding, asked.getRange()))
                .flatMap(
                    finding ->
                        Fix.of(document, finding).stream()
                            .map(
                                fix ->
                                    Either.<Command, CodeAction>forRight(
                                        actionOf(document, finding, fix))))
                .toList());
  }

  private static boolean touches(Document document, Finding finding, Range range) {
    Region marked = document.regionOf(finding);
    return marked.offset() <= Positions.offsetOf(document, range.getEnd())
        && Positions.offsetOf(document, range.getStart()) <= marked.end();
  }

  private CodeAction actionOf(Document document, Finding finding, Fix fix) {
    CodeAction action = new CodeAction(fix.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(Publisher.diagnosticOf(document, finding)));
    action.setEdit(positions.editOf(List.of(fix.edit())));
    return action;
  }
}
