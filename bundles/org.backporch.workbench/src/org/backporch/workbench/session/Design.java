package org.backporch.workbench.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.checks.Verdict;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.ide.Document;
import org.backporch.operations.SystemChoice;
import org.backporch.report.InvariantRow;
import org.backporch.report.Schematic;

/** A system that could be built, with all that the views show of it without running it. */
public record Design(
    Path file, Verdict verdict, Schematic schematic, List<InvariantRow> invariants) {
  /** As the operations take it. */
  public SystemChoice choice(Map<String, String> settings) {
    return new SystemChoice(file, Optional.of(verdict.system().getName()), settings, false);
  }

  /** The file's last system, which may use the earlier ones. For the engine's thread. */
  static Optional<Design> of(Path file, Document document, Map<String, String> settings) {
    return document.checked().systems().values().stream()
        .reduce((earlier, later) -> later)
        .map(
            verdict ->
                settings.isEmpty() ? verdict : Verdict.on(verdict.system(), new Settings(settings)))
        .filter(verdict -> verdict.circuit().isPresent())
        .map(
            verdict ->
                new Design(
                    file, verdict, Schematic.of(verdict.system()), InvariantRow.of(verdict)));
  }
}
