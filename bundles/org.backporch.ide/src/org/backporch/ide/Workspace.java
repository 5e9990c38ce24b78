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
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.language.Sources;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.resource.XtextResource;

/** The files that are open in an editor, over those on disk. It is for one thread at a time. */
public final class Workspace {
  private static final int MAX_SEARCH_DEPTH = 12;

  private final ResourceSet resources = Sources.newResourceSet();
  private final Map<URI, String> open = new LinkedHashMap<>();
  private final Map<URI, Document> documents = new HashMap<>();
  private final Set<Path> folders = new LinkedHashSet<>();

  /** Where references to a declaration are looked for, besides the open files. */
  public void addFolder(Path folder) {
    folders.add(folder);
  }

  public void edit(Path file, String text) {
    open.put(Sources.addressOf(file), text);
    refresh();
  }

  public void close(Path file) {
    open.remove(Sources.addressOf(file));
    refresh();
  }

  /**
   * Forgets all but the library, which is most of the parsing, because any file may import the
   * changed one.
   */
  public void refresh() {
    documents.clear();
    resources.getResources().removeIf(resource -> !Sources.isLibrary(resource.getURI()));
    open.forEach(
        (address, text) -> {
          try {
            Sources.parse(resources, address, text);
          } catch (IOException tooDeep) {
            // It is parsed again, and the failure told, when the document is asked for.
          }
        });
  }

  public List<Path> openFiles() {
    return open.keySet().stream().map(address -> Path.of(address.toFileString())).toList();
  }

  public Document document(Path file) throws IOException {
    URI address = Sources.addressOf(file);
    if (!documents.containsKey(address)) {
      Resource resource = resources.getResource(address, false);
      if (resource == null) {
        resource =
            open.containsKey(address)
                ? Sources.parse(resources, address, open.get(address))
                : Sources.load(resources, file);
      }
      if (!(resource instanceof XtextResource parsed)) {
        throw new IOException("it is not a model in text");
      }
      documents.put(address, new Document(parsed));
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
    try (Stream<Path> files = Files.walk(folder, MAX_SEARCH_DEPTH)) {
      return files
          .filter(file -> file.toString().endsWith(".porch") && Files.isRegularFile(file))
          .sorted()
          .toList()
          .stream();
    } catch (IOException | UncheckedIOException unreadable) {
      return Stream.empty();
    }
  }
}
