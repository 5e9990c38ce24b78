package org.backporch.language;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.model.Block;
import org.backporch.model.Import;
import org.backporch.model.Model;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;

/** Follows {@code import} lines. Every file also sees {@code standard.core}. */
public final class Imports {
  private static final URI CORE = Sources.libraryModule("standard.core");

  private Imports() {}

  public static Optional<Model> modelOf(Resource resource) {
    return resource.getContents().stream()
        .filter(Model.class::isInstance)
        .map(Model.class::cast)
        .findFirst();
  }

  /** The imported resource, loaded into the importer's set. */
  public static Resource resolve(Import line) throws IOException {
    Resource importer = line.eResource();
    if (line.getLibrary() != null) {
      return Sources.loadModule(importer.getResourceSet(), line.getLibrary());
    }
    URI address = importer.getURI();
    if (line.getPath() != null
        && (address.isPlatform() || address.isArchive() || Examples.holds(address))) {
      return Sources.load(
          importer.getResourceSet(), URI.createURI(relative(line.getPath())).resolve(address));
    } else if (line.getPath() == null || !address.isFile()) {
      throw new NoSuchFileException(line.getPath());
    }
    try {
      Path beside = Path.of(importer.getURI().toFileString()).resolveSibling(line.getPath());
      return Sources.load(importer.getResourceSet(), beside);
    } catch (InvalidPathException invalid) {
      throw new IOException(invalid.getReason(), invalid);
    }
  }

  private static String relative(String path) {
    return Stream.of(path.split("/"))
        .map(step -> URI.encodeSegment(step, false))
        .collect(Collectors.joining("/", "./", ""));
  }

  /** The models imported by name. An import that cannot be read is left to the source checks. */
  public static List<Model> of(Model model) {
    return model.getImports().stream().flatMap(line -> readable(line).stream()).distinct().toList();
  }

  /** The model, and all that it imports however indirectly. */
  public static List<Model> closureOf(Model model) {
    List<Model> found = new ArrayList<>(List.of(model));
    for (int next = 0; next < found.size(); next++) {
      of(found.get(next)).stream().filter(each -> !found.contains(each)).forEach(found::add);
    }
    return found;
  }

  private static Optional<Model> readable(Import line) {
    try {
      return modelOf(resolve(line));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  public static Model core(EObject context) {
    try {
      return modelOf(Sources.load(context.eResource().getResourceSet(), CORE)).orElseThrow();
    } catch (IOException broken) {
      throw new UncheckedIOException("the standard library is missing", broken);
    }
  }

  /** The block whose parameters are the figures that a raster may give. */
  public static Block rasterFigures(EObject context) {
    return (Block) Namespace.CALLABLES.declaredIn(core(context)).get("RasterFigures");
  }
}
