package org.backporch.ide.lsp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backporch.ide.Document;
import org.backporch.ide.Edit;
import org.backporch.ide.LibraryFiles;
import org.backporch.ide.Lines;
import org.backporch.ide.Region;
import org.backporch.ide.Workspace;
import org.backporch.language.Sources;
import org.eclipse.emf.common.util.URI;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Translates between the protocol's addresses and the workspace's. */
final class Positions {
  private final Workspace workspace;

  /** A client knows a file by the spelling that it used, which may pass through a link. */
  private final Map<URI, String> spellings = new HashMap<>();

  Positions(Workspace workspace) {
    this.workspace = workspace;
  }

  Path fileOf(String uri) {
    java.net.URI parsed = java.net.URI.create(uri);
    Path file =
        "file".equals(parsed.getScheme())
            ? Path.of(parsed)
            : Path.of("unsaved-" + Integer.toHexString(uri.hashCode()) + ".porch");
    spellings.put(Sources.addressOf(file), uri);
    return file;
  }

  String uriOf(Path file) {
    return spellings.getOrDefault(Sources.addressOf(file), file.toUri().toString());
  }

  Document document(String uri) {
    return document(fileOf(uri));
  }

  Document document(Path file) {
    try {
      return workspace.document(file);
    } catch (IOException unreadable) {
      throw new IllegalArgumentException(
          "cannot read " + file + ": " + Sources.reason(unreadable), unreadable);
    }
  }

  static int offsetOf(Document document, Position position) {
    return new Lines(document.text()).offsetOf(position.getLine(), position.getCharacter());
  }

  static Range rangeOf(String text, Region region) {
    Lines lines = new Lines(text);
    return new Range(
        new Position(lines.lineOf(region.offset()), lines.columnOf(region.offset())),
        new Position(lines.lineOf(region.end()), lines.columnOf(region.end())));
  }

  Location locationOf(Region region) {
    if (Sources.isLibrary(region.source())) {
      return inCopyOfLibrary(region);
    }
    Path file = Path.of(region.source().toFileString());
    // The start of a file needs no text, and an XMI file has none.
    return new Location(
        uriOf(file), rangeOf(region.end() == 0 ? "" : document(file).text(), region));
  }

  /** An editor can open only files, so it is given a read-only copy of the module. */
  private Location inCopyOfLibrary(Region region) {
    try {
      return new Location(
          LibraryFiles.copyOf(region.source()).toUri().toString(),
          rangeOf(Sources.text(region.source()), region));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  WorkspaceEdit editOf(List<Edit> edits) {
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    for (Edit edit : edits) {
      Location place = locationOf(edit.region());
      changes
          .computeIfAbsent(place.getUri(), uri -> new ArrayList<>())
          .add(new TextEdit(place.getRange(), edit.text()));
    }
    return new WorkspaceEdit(changes);
  }
}
