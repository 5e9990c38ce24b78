package org.backporch.operations;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Circuit;
import org.backporch.generator.CacheFiles;
import org.backporch.generator.SimulatorSource;
import org.backporch.language.Imports;
import org.backporch.language.Sources;
import org.backporch.model.Import;
import org.backporch.model.Signature;
import org.backporch.runtime.job.OutputGuard;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.XtextResource;

/**
 * Remembers the source that a clean model gave, so that running it again needs no parser and no
 * checks. An entry holds only while every file that the model was read from is as it was.
 */
final class RunCache {

  private final Path file;

  /** The request is all else that the source depends on. */
  RunCache(Path folder, List<Object> request) {
    String release =
        Stream.of(
                RunCache.class, Sources.class, Circuit.class, Verdict.class, SimulatorSource.class)
            .map(type -> String.valueOf(CacheFiles.builtAt(type)))
            .collect(Collectors.joining(" "));
    file =
        folder.resolve(
            hash(release + request.stream().map(part -> hash(part.toString())).toList()) + ".run");
  }

  private static String hash(String text) {
    return CacheFiles.sha256(List.of(text));
  }

  private static String fingerprint(Path model, String text) throws IOException {
    return hash(model.toRealPath() + "\n" + text);
  }

  /** The guard is told of the model's files, as if they had been parsed. */
  Optional<SimulatorSource> get(OutputGuard guard) {
    try {
      DataInputStream in = CacheFiles.read(file);
      for (Map.Entry<String, String> model : readMap(in).entrySet()) {
        Path path = Path.of(model.getKey());
        guard.protect(path);
        if (!Files.isRegularFile(path)
            || !fingerprint(path, Sources.text(Sources.addressOf(path))).equals(model.getValue())) {
          return Optional.empty();
        }
      }
      return Optional.of(new SimulatorSource(in.readUTF(), readMap(in)));
    } catch (IOException absentOrChanged) {
      return Optional.empty();
    }
  }

  void put(Path model, Resource parsed, SimulatorSource source) {
    try {
      Map<String, String> models = new TreeMap<>();
      gather(model.toAbsolutePath(), parsed, models);
      CacheFiles.write(
          file,
          out -> {
            writeMap(models, out);
            out.writeUTF(source.mainClass());
            writeMap(source.files(), out);
          });
    } catch (IOException uncacheable) {
      // The next run reads the model again.
    }
  }

  /** From the text that was parsed, in case the file has changed since. */
  private static void gather(Path path, Resource parsed, Map<String, String> models)
      throws IOException {
    if (!parsed.getURI().isFile()) {
      throw new IOException("a built-in model has no file to compare");
    }
    if (!(parsed instanceof XtextResource text)) {
      throw new IOException("XMI may refer to any file");
    }
    if (EcoreUtil2.typeSelect(
            Imports.modelOf(parsed).orElseThrow().getStatements(), Signature.class)
        .stream()
        .anyMatch(declared -> !(declared instanceof org.backporch.model.Function))) {
      throw new IOException("its extensions may change");
    }
    if (models.put(
            path.toString(), fingerprint(path, text.getParseResult().getRootNode().getText()))
        == null) {
      for (Import line : Imports.modelOf(parsed).orElseThrow().getImports()) {
        if (line.getPath() != null) {
          gather(path.toRealPath().resolveSibling(line.getPath()), Imports.resolve(line), models);
        }
      }
    }
  }

  private static void writeMap(Map<String, String> texts, DataOutputStream out) throws IOException {
    Map<String, byte[]> bytes = new TreeMap<>();
    texts.forEach((name, text) -> bytes.put(name, text.getBytes(StandardCharsets.UTF_8)));
    CacheFiles.writeMap(bytes, out);
  }

  private static Map<String, String> readMap(DataInputStream in) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    CacheFiles.readMap(in)
        .forEach((name, bytes) -> texts.put(name, new String(bytes, StandardCharsets.UTF_8)));
    return texts;
  }
}
