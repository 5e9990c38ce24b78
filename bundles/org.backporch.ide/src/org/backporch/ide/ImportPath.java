package org.backporch.ide;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;

/**
 * A path that is being typed in an import. To the grammar it is one string, which may not be closed
 * yet.
 *
 * @param folder the steps that are complete
 * @param name what is typed of the last step
 */
record ImportPath(String folder, String name) {
  private static final Pattern OPEN_PATH =
      Pattern.compile(
          "\\s*(?:import\\s*(?:\"[^\"]*\"|[\\w.]+)\\s*){0,20}import\\s*\"([^\"]*/)?([^\"/]*)");

  static Optional<ImportPath> before(String text, int offset) {
    int lineStart =
        Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
    Matcher path = OPEN_PATH.matcher(text).region(lineStart, offset);
    return path.matches()
        ? Optional.of(new ImportPath(path.group(1) == null ? "" : path.group(1), path.group(2)))
        : Optional.empty();
  }

  /** The models and folders that it could go on to. */
  List<Completion.Proposal> proposals(URI importer) {
    if (!importer.isFile()) {
      return List.of();
    }
    Path own = Path.of(importer.toFileString());
    try (Stream<Path> files = Files.list(own.resolveSibling(folder))) {
      return files
          .filter(file -> !file.normalize().equals(own))
          .sorted()
          .flatMap(file -> proposal(file).stream())
          .filter(proposal -> proposal.text().regionMatches(true, 0, name, 0, name.length()))
          .toList();
    } catch (IOException | UncheckedIOException | InvalidPathException noFolder) {
      return List.of();
    }
  }

  private static Optional<Completion.Proposal> proposal(Path file) {
    String written = file.getFileName().toString().replace("\\", "\\\\").replace("\"", "\\\"");
    if (written.startsWith(".")) {
      return Optional.empty();
    } else if (Files.isDirectory(file)) {
      return Optional.of(new Completion.Proposal(written + "/", "folder"));
    }
    return Optional.of(new Completion.Proposal(written, "model"))
        .filter(any -> written.endsWith(".porch") || written.endsWith(".xmi"));
  }
}
