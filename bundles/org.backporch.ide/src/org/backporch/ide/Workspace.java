package org.backporch.ide;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.language.Sources;
import org.backporch.operations.ModelFiles;
import org.backporch.operations.Operations;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.resource.XtextResource;

/** The files that are open in an editor, over those on disk. It is for one thread at a time. */
public final class Workspace {
  private static final int MAX_SEARCH_DEPTH = 12;

  private final ModelFiles files = new ModelFiles(Map.of());
  private final Map<Path, String> open = new LinkedHashMap<>();
  private final Map<URI, Document> documents = new HashMap<>();
  private final Set<Path> folders = new LinkedHashSet<>();

  /** Where references to a declaration are looked for, besides the open files. */
  public void addFolder(Path folder) {
    folders.add(folder);
  }

  public void edit(Path file, String text) {
    open.put(real(file), text);
    refresh();
  }

  public void close(Path file) {
    open.remove(real(file));
    refresh();
  }

  private static Path real(Path file) {
    return Path.of(Sources.addressOf(file).toFileString());
  }

  /** Reads every file again when it is next asked for. */
  public void refresh() {
    documents.clear();
    files.reset(open);
  }

  public List<Path> openFiles() {
    return List.copyOf(open.keySet());
  }

  /** With the open files as they stand now. It may be used on any thread. */
  public Operations operations() {
    Operations operations = new Operations();
    for (Map.Entry<Path, String> file : open.entrySet()) {
      operations = operations.withUnsaved(file.getKey(), file.getValue());
    }
    return operations;
  }

  /** A copy of a library module gives that module itself. */
  public Document document(Path file) throws IOException {
    URI address = Sources.addressOf(file);
    if (!documents.containsKey(address)) {
      if (!(files.read(file) instanceof XtextResource parsed)) {
        throw new IOException("it is not a model in text");
      }
      Optional<String> module =
          LibraryFiles.moduleOf(file, parsed.getParseResult().getRootNode().getText());
      documents.put(
          address,
          new Document(
              module.isEmpty() ? parsed : (XtextResource) files.module(module.get()), files));
    }
    return documents.get(address);
  }

  /** The open files and every model in the folders that can be read. */
  List<Document> allDocuments() {
    Set<Document> all = new LinkedHashSet<>();
    for (Path file :
        Stream.concat(openFiles().stream(), folders.stream().flatMap(Workspace::modelsIn))
            .toList()) {
      try {
        all.add(document(file));
      } catch (IOException unreadable) {
        // A file that cannot be read holds no reference that could be changed.
      }
    }
    return List.copyOf(all);
  }

  private static Stream<Path> modelsIn(Path folder) {
    try (Stream<Path> below = Files.walk(folder, MAX_SEARCH_DEPTH)) {
      return below
          .filter(file -> file.toString().endsWith(".porch") && Files.isRegularFile(file))
          .sorted()
          .toList()
          .stream();
    } catch (IOException | UncheckedIOException unreadable) {
      return Stream.empty();
    }
  }
}
