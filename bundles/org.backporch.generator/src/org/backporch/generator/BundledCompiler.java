package org.backporch.generator;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** Compiles a simulator with Eclipse's compiler, for a Java that has none of its own. */
final class BundledCompiler {
  private BundledCompiler() {}

  /** Class files by binary name. */
  static Map<String, byte[]> compile(SimulatorSource source) throws IOException {
    boolean vectors =
        source.usesVectors()
            && ModuleFinder.ofSystem().find(MemoryCompiler.VECTOR_MODULE).isPresent();
    Path folder = Files.createTempDirectory("backporch");
    try {
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "-source",
                  "17",
                  "-target",
                  "17",
                  "-proc:none",
                  "-nowarn",
                  "-encoding",
                  "UTF-8",
                  "-classpath",
                  RuntimeBundle.location().toString(),
                  "-d",
                  folder.toString()));
      arguments.addAll(
          vectors ? List.of("--add-modules", MemoryCompiler.VECTOR_MODULE) : List.of());
      for (Map.Entry<String, String> file :
          (vectors ? source : source.forShortRun()).files().entrySet()) {
        arguments.add(
            Files.writeString(folder.resolve(Path.of(file.getKey()).getFileName()), file.getValue())
                .toString());
      }
      StringWriter log = new StringWriter();
      if (!BatchCompiler.compile(
          arguments.toArray(String[]::new), new PrintWriter(log), new PrintWriter(log), null)) {
        throw MemoryCompiler.failure(log.toString().contains("65535"), log);
      }
      Map<String, byte[]> classes = new HashMap<>();
      for (Path file : below(folder)) {
        String name = folder.relativize(file).toString().replace(File.separatorChar, '.');
        if (name.endsWith(".class")) {
          classes.put(name.substring(0, name.lastIndexOf('.')), Files.readAllBytes(file));
        }
      }
      return classes;
    } finally {
      for (Path file : below(folder)) {
        Files.delete(file);
      }
    }
  }

  /** Each file before its folder. */
  private static List<Path> below(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.sorted(Comparator.reverseOrder()).toList();
    }
  }
}
