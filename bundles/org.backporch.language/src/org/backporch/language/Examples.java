package org.backporch.language;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.emf.common.util.URI;

/**
 * The PAL, NTSC and SECAM examples, which are built in under names such as {@code @pal/decoder}.
 */
public final class Examples {
  private static final String SCHEME = "example";
  private static final String FOLDER = "/models/";
  private static final String EXTENSION = ".porch";

  private Examples() {}

  /** Empty for any other name, and where a real file has it. */
  public static Optional<URI> named(Path file) {
    String name = file.toString().replace('\\', '/');
    return name.matches("@\\w+/[\\w-]+") && !Files.exists(file)
        ? Optional.of(URI.createURI(SCHEME + ":" + FOLDER + name.substring(1) + EXTENSION))
        : Optional.empty();
  }

  public static boolean holds(URI source) {
    return SCHEME.equals(source.scheme());
  }

  /** As a user would type it. */
  public static String nameOf(URI source) {
    return "@" + source.trimFileExtension().path().substring(FOLDER.length());
  }
}
