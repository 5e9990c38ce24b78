package org.backporch.notices;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Copies each bundled library's own licence files to a folder, and lists them. */
public final class Notices {
  private static final Pattern LEGAL =
      Pattern.compile(
          "(?i)about\\.html|about_files/.+|(meta-inf/(maven/.+/)?|license/)?(licen[cs]e|notice|copying)[^/]*");
  private static final Pattern BLANK_OWNER =
      Pattern.compile("(?m)^Copyright \\([cC]\\) (<year>|YEAR).*$");
  private static final String HEAD =
      """
      Backporch comes with the libraries below, each under its own licence.
      The files named here were copied from the libraries themselves, or for those that hold
      no text, from the SPDX License List.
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
    if (files.isEmpty() && !known.containsKey(name)) {
      throw new IOException(name + " holds no licence text; add it to the table of licences");
    }
    index.append("\n" + name + " " + headers.getValue("Bundle-Version") + "\n");
    if (known.containsKey(name)) {
      String[] entry = known.getProperty(name).split(";", 2);
      index.append("  " + entry[1].strip() + "\n");
      if (!entry[0].isEmpty()) {
        copyStandardText(entry[0], entry[1], name);
      }
    }
    for (String file : files) {
      Path copy = folder.resolve(name).resolve(file);
      Files.createDirectories(copy.getParent());
      Files.copy(root.resolve(file), copy, StandardCopyOption.REPLACE_EXISTING);
      index.append("  " + name + "/" + file + "\n");
    }
  }

  /**
   * From SPDX's library, which is on the class path. A text that leaves room for an owner gets the
   * library's.
   */
  private void copyStandardText(String licence, String remark, String bundle) throws IOException {
    try (InputStream in =
        ClassLoader.getSystemResourceAsStream("resources/stdlicenses/" + licence + ".json")) {
      if (in == null) {
        throw new IOException(licence + " is not in the SPDX License List");
      }
      String text =
          JsonParser.parseReader(new InputStreamReader(in, StandardCharsets.UTF_8))
              .getAsJsonObject()
              .get("licenseText")
              .getAsString();
      String filled =
          BLANK_OWNER
              .matcher(text)
              .replaceFirst(Matcher.quoteReplacement("C" + remark.strip().substring(1)));
      String file = (filled.equals(text) ? "texts/" : bundle + "/") + licence + ".txt";
      Files.createDirectories(folder.resolve(file).getParent());
      Files.writeString(folder.resolve(file), filled);
      index.append("  " + file + "\n");
    }
  }

  private static List<String> legalFiles(Path root) throws IOException {
    try (Stream<Path> below = Files.walk(root, 5)) {
      return below
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .filter(LEGAL.asMatchPredicate())
          .sorted()
          .toList();
    }
  }
}
