package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A folder of test vectors, as its {@code manifest.json} describes it. */
public final class VectorSet {
  public static final String MANIFEST = "manifest.json";

  private static final int MOST_ENTRIES = 10_000;

  private final Map<String, String> entries = new HashMap<>();
  private final Set<String> files = new HashSet<>(Set.of("vectors.csv", "vectors.vcd"));
  private final List<String> stimuli = new ArrayList<>();
  private final List<String> responses = new ArrayList<>();
  private String channel = "";

  private VectorSet() {}

  /** Empty where the folder has none, or has some other tool's. */
  public static Optional<VectorSet> in(Path folder) {
    VectorSet manifest = new VectorSet();
    Path file = folder.resolve(MANIFEST);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      JsonScanner.scan(Texts.reader(in), manifest::note);
    } catch (IOException foreign) {
      return Optional.empty();
    }
    return Optional.of(manifest).filter(VectorSet::isOurs);
  }

  private void note(String path, String text) throws IOException {
    if (entries.size() + files.size() + stimuli.size() + responses.size() > MOST_ENTRIES) {
      throw new IOException("it has too many entries");
    }
    switch (path) {
      case "/channels/[]/name" -> channel = text;
      case "/channels/[]/role" -> (text.equals("stimulus") ? stimuli : responses).add(channel);
      case "/channels/[]/file" -> files.add(text);
      default -> entries.put(path, text);
    }
  }

  private boolean isOurs() {
    return entries.containsKey("/modelHash")
        && Codes.parse(format()).isPresent()
        && Stream.of("sampleRate", "samples", "latency", "tolerance")
            .allMatch(key -> CsvCells.isNumber(entries.getOrDefault("/" + key, "")))
        && number("sampleRate") > 0;
  }

  /** One of sampleRate, samples, latency and tolerance. */
  public double number(String key) {
    return Double.parseDouble(entries.get("/" + key));
  }

  /** Such as Q2.14. */
  public String format() {
    return entries.getOrDefault("/format", "");
  }

  public List<String> stimuli() {
    return List.copyOf(stimuli);
  }

  public List<String> responses() {
    return List.copyOf(responses);
  }

  /** The names of the files of samples. */
  public Set<String> files() {
    return Set.copyOf(files);
  }
}
