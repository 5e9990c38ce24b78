package org.backporch.notices;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Copies each bundled library's own licence files to a folder, and lists them. */
public final class Notices {
  private static final Pattern LEGAL =
      Pattern.compile(
          "(?i)about\\.html|about_files/.+|(meta-inf/|license/)?(licen[cs]e|notice|copying)[^/]*");
  private static final String HEAD =
      """
      Backporch comes with the libraries below, each under its own licence.
      The files named here were copied from the libraries themselves.
      """;

  private final Properties known = new Properties();
  private final Path folder;
  private final StringBuilder index = new StringBuilder(HEAD);

  private Notices(Path table, Path folder) throws IOException {
    try (Reader text = Files.newBufferedReader(table)) {
      known.load(text);
    }
    this.folder = folder;
  }

  /** Takes the table of licences, and folders of bundles. It writes "notices" beside each. */
  public static void main(String[] arguments) throws IOException {
    for (String given : List.of(arguments).subList(1, arguments.length)) {
      Path bundles = Path.of(given);
      new Notices(Path.of(arguments[0]), bundles.resolveSibling("notices")).gather(bundles);
    }
  }

  private void gather(Path bundles) throws IOException {
    try (Stream<Path> all = Files.list(bundles)) {
      for (Path bundle : all.sorted().toList()) {
        if (Files.isDirectory(bundle)) {
          add(bundle);
        } else {
          try (FileSystem jar = FileSystems.newFileSystem(bundle)) {
            add(jar.getPath("/"));
          }
        }
      }
    }
    Files.writeString(Files.createDirectories(folder).resolve("README.txt"), index);
  }

  private void add(Path root) throws IOException {
    Attributes headers;
    try (InputStream in = Files.newInputStream(root.resolve("META-INF/MANIFEST.MF"))) {
      headers = new Manifest(in).getMainAttributes();
    }
    String name = headers.getValue("Bundle-SymbolicName").split(";")[0].strip();
    if (name.startsWith("org.backporch.")) {
      return;
    }
    List<String> files = legalFiles(root);
    Optional<String> licence =
        Optional.ofNullable(known.getProperty(name, headers.getValue("Bundle-License")));
    if (files.isEmpty() && licence.isEmpty()) {
      throw new IOException(name + " does not state its licence; add it to the table of licences");
    }
    index.append("\n" + name + " " + headers.getValue("Bundle-Version") + "\n");
    licence.ifPresent(text -> index.append("  " + text + "\n"));
    for (String file : files) {
      Path copy = folder.resolve(name).resolve(file);
      Files.createDirectories(copy.getParent());
      Files.copy(root.resolve(file), copy, StandardCopyOption.REPLACE_EXISTING);
      index.append("  " + name + "/" + file + "\n");
    }
  }

  private static List<String> legalFiles(Path root) throws IOException {
    try (Stream<Path> below = Files.walk(root, 3)) {
      return below
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .filter(LEGAL.asMatchPredicate())
          .sorted()
          .toList();
    }
  }
}
