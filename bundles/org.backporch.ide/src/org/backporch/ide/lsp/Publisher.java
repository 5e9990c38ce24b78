package org.backporch.ide.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.backporch.ide.Document;
import org.backporch.ide.Workspace;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Severity;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;

/** Sends the findings of every open file, once the typing pauses. */
final class Publisher {
  private static final long PAUSE_MILLISECONDS = 50;
  private static final Map<Severity, DiagnosticSeverity> SEVERITIES =
      Map.of(
          Severity.ERROR,
          DiagnosticSeverity.Error,
          Severity.WARNING,
          DiagnosticSeverity.Warning,
          Severity.INFO,
          DiagnosticSeverity.Information);

  private final Workspace workspace;
  private final Positions positions;
  private final ScheduledExecutorService worker;
  private LanguageClient client;
  private Future<?> pending = CompletableFuture.completedFuture(null);

  Publisher(Workspace workspace, Positions positions, ScheduledExecutorService worker) {
    this.workspace = workspace;
    this.positions = positions;
    this.worker = worker;
  }

  void connect(LanguageClient remote) {
    client = remote;
  }

  /** The file that changed goes first; the others may import it. */
  void soon(Optional<Path> changed) {
    pending.cancel(false);
    pending =
        worker.schedule(
            () ->
                Stream.concat(changed.stream(), workspace.openFiles().stream())
                    .map(positions::uriOf)
                    .distinct()
                    .forEach(this::publish),
            PAUSE_MILLISECONDS,
            TimeUnit.MILLISECONDS);
  }

  void clear(String uri) {
    client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
  }

  private void publish(String uri) {
    try {
      Document document = positions.document(uri);
      client.publishDiagnostics(
          new PublishDiagnosticsParams(
              uri,
              document.checked().findings().stream()
                  .map(finding -> diagnosticOf(document, finding))
                  .toList()));
    } catch (RuntimeException failure) {
      client.logMessage(
          new org.eclipse.lsp4j.MessageParams(
              org.eclipse.lsp4j.MessageType.Error, "cannot check " + uri + ": " + failure));
    }
  }

  static Diagnostic diagnosticOf(Document document, Finding finding) {
    return new Diagnostic(
        Positions.rangeOf(document.text(), document.regionOf(finding)),
        document.messageOf(finding),
        SEVERITIES.get(finding.severity()),
        "backporch",
        finding.code());
  }
}
