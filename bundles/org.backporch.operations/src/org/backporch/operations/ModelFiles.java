package org.backporch.operations;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Sources;
import org.backporch.runtime.job.JobException;
import org.backporch.runtime.job.OutputGuard;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;

/**
 * Reads models, with unsaved text in place of files. It keeps what it has read, so an editor can
 * check again and again without parsing the library each time. It is for one thread at a time.
 */
public final class ModelFiles {
  private final ResourceSet resources = Sources.newResourceSet();
  private final Map<URI, String> unsaved = new LinkedHashMap<>();

  public ModelFiles(Map<Path, String> unsavedTexts) {
    reset(unsavedTexts);
  }

  /** Forgets all but the library, because any file may import one that has changed. */
  public void reset(Map<Path, String> unsavedTexts) {
    unsaved.clear();
    unsavedTexts.forEach((file, text) -> unsaved.put(Sources.addressOf(file), text));
    resources.getResources().removeIf(resource -> !Sources.isLibrary(resource.getURI()));
    unsaved.forEach(
        (address, text) -> {
          try {
            Sources.parse(resources, address, text);
          } catch (IOException tooDeep) {
            // It is parsed again, and the failure told, when the file is asked for.
          }
        });
  }

  /** A model with syntax errors still loads, and carries them. */
  public Resource read(Path file) throws IOException {
    URI address = Sources.addressOf(file);
    Resource known = resources.getResource(address, false);
    if (known != null) {
      return known;
    } else if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    return unsaved.containsKey(address)
        ? Sources.parse(resources, address, unsaved.get(address))
        : Sources.load(resources, file);
  }

  /** The same, but it refuses with a message for the user. */
  public Resource load(Path file) {
    try {
      return read(file);
    } catch (IOException unreadable) {
      throw new JobException("cannot read " + file + ": " + Sources.reason(unreadable));
    }
  }

  /** Such as {@code standard.core}. */
  public Resource module(String name) throws IOException {
    return Sources.loadModule(resources, name);
  }

  /** Checks a model that was read here. Only the observer's wish to cancel is heard. */
  public CheckedModel check(Resource model, Settings settings, Observer observer) {
    return CheckedModel.of(model, settings, () -> Context.stopIfCancelled(observer));
  }

  /** Tells the guard of each file that has been read, imports too. */
  public void protectWith(OutputGuard guard) {
    resources.getResources().stream()
        .map(Resource::getURI)
        .filter(URI::isFile)
        .forEach(address -> guard.protect(Path.of(address.toFileString())));
  }

  /** The files, and each .porch file below the folders. */
  public static List<Path> below(List<Path> paths) {
    return below(paths, Set.of());
  }

  /** With files that have never been saved. */
  static List<Path> below(List<Path> paths, Set<Path> unsaved) {
    return paths.stream().flatMap(path -> modelsAt(path, unsaved).stream()).distinct().toList();
  }

  private static List<Path> modelsAt(Path path, Set<Path> unsaved) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> below = Files.walk(path.resolve("."))) {
      Path folder = path.toAbsolutePath().normalize();
      Stream<Path> fresh =
          unsaved.stream()
              .map(file -> file.toAbsolutePath().normalize())
              .filter(file -> file.startsWith(folder) && !Files.exists(file))
              .map(file -> path.resolve(folder.relativize(file)));
      List<Path> models =
          Stream.concat(below, fresh)
              .filter(file -> file.toString().endsWith(".porch") && !Files.isDirectory(file))
              .map(Path::normalize)
              .sorted()
              .toList();
      if (models.isEmpty()) {
        throw new JobException("there is no .porch file below " + path);
      }
      return models;
    } catch (IOException | UncheckedIOException unreadable) {
      throw new JobException("cannot search " + path + ": " + unreadable.getMessage());
    }
  }
}
