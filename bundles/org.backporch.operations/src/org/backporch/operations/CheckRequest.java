package org.backporch.operations;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Models to check.
 *
 * @param paths files, or folders to search for .porch files
 * @param settings as in {@link SystemChoice}. Each must name a parameter of some system
 * @param strict whether to make the long proofs too, and to demand that all is proved
 */
public record CheckRequest(List<Path> paths, Map<String, String> settings, boolean strict) {
  public CheckRequest {
    paths = List.copyOf(paths);
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  public static CheckRequest of(Path... paths) {
    return new CheckRequest(List.of(paths), Map.of(), false);
  }
}
