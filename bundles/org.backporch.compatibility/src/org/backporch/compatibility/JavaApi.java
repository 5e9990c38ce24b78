package org.backporch.compatibility;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javax.tools.ToolProvider;
import org.eclipse.osgi.util.ManifestElement;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** The Java types that others may use, as one listing for each bundle and one for a simulator. */
final class JavaApi {
  private JavaApi() {}

  /** A package that a release offered is listed even if it is now marked as internal. */
  static Map<String, List<String>> ofBundles(Path jars, Predicate<String> released)
      throws IOException, BundleException {
    Map<String, List<String>> listings = new TreeMap<>();
    for (Path jar : filesBelow(jars, ".jar")) {
      String bundle = jar.getFileName().toString().split("_")[0];
      Set<String> packages =
          bundle.startsWith("org.backporch.") ? exportsOf(jar, released) : Set.of();
      if (!packages.isEmpty()) {
        try (FileSystem contents = FileSystems.newFileSystem(jar)) {
          listings.put(
              bundle,
              listing(
                  contents.getPath("/"),
                  name -> packages.contains(name.substring(0, name.lastIndexOf('.')))));
        }
      }
    }
    return listings;
  }

  /**
   * The simulator of a generated project, and the runtime that was copied beside it; or nothing.
   */
  static List<String> ofGenerated(Path project) throws IOException {
    if (!Files.exists(project)) {
      return List.of();
    }
    Path classes = project.resolve("classes");
    List<String> arguments = new ArrayList<>(List.of("-d", classes.toString(), "-nowarn"));
    arguments.addAll(List.of("-encoding", "UTF-8", "-proc:none"));
    filesBelow(project.resolve("src/main/java"), ".java")
        .forEach(source -> arguments.add(source.toString()));
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new))
        != 0) {
      throw new IOException("the generated simulator does not compile");
    }
    return listing(classes, name -> name.endsWith("Simulator"));
  }

  static List<Path> filesBelow(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  private static Set<String> exportsOf(Path jar, Predicate<String> released)
      throws IOException, BundleException {
    try (JarFile file = new JarFile(jar.toFile())) {
      Attributes headers = file.getManifest().getMainAttributes();
      ManifestElement[] exports =
          ManifestElement.parseHeader(
              Constants.EXPORT_PACKAGE, headers.getValue(Constants.EXPORT_PACKAGE));
      return Stream.ofNullable(exports)
          .flatMap(Arrays::stream)
          .filter(export -> !isInternal(export) || released.test(export.getValue()))
          .flatMap(export -> Arrays.stream(export.getValueComponents()))
          .collect(Collectors.toSet());
    }
  }

  private static boolean isInternal(ManifestElement export) {
    return export.getDirective("x-friends") != null
        || Boolean.parseBoolean(export.getDirective("x-internal"));
  }

  private static List<String> listing(Path root, Predicate<String> offered) throws IOException {
    Map<String, ClassFile> all = new TreeMap<>();
    for (Path file : filesBelow(root, ".class")) {
      try (DataInputStream bytes = new DataInputStream(Files.newInputStream(file))) {
        ClassFile type = new ClassFile(bytes);
        all.put(type.getName(), type);
      }
    }
    Map<String, ClassFile> listed = new TreeMap<>();
    all.values().stream()
        .filter(type -> isReachable(type.getName(), all) && offered.test(type.getName()))
        .forEach(type -> addWithHiddenSupertypes(type, all, listed));
    return listed.values().stream().flatMap(type -> ApiListing.of(type).stream()).toList();
  }

  /** A public type within one that is not public cannot be named from outside. */
  private static boolean isReachable(String name, Map<String, ClassFile> all) {
    int nested = name.lastIndexOf('$');
    return AccessFlag.isPublic(all.get(name).getAccessFlags())
        && (nested < 0 || isReachable(name.substring(0, nested), all));
  }

  /** A public type may inherit public members from one that is not public. */
  private static void addWithHiddenSupertypes(
      ClassFile type, Map<String, ClassFile> all, Map<String, ClassFile> listed) {
    listed.put(type.getName(), type);
    Stream.concat(Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(all::containsKey)
        .map(all::get)
        .filter(parent -> !AccessFlag.isPublic(parent.getAccessFlags()))
        .forEach(parent -> addWithHiddenSupertypes(parent, all, listed));
  }
}
