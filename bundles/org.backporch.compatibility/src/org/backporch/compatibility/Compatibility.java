package org.backporch.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.osgi.framework.BundleException;

/** What {@code releng/compatibility} runs, with the jars to judge on its class path. */
public final class Compatibility {
  private static final Path BASELINE = Path.of("releng/baseline");
  private static final Path APIS = BASELINE.resolve("api");
  private static final String TEXT = ".txt";

  private final Map<String, List<String>> apis;
  private final Map<String, Set<String>> promises = new TreeMap<>();

  private Compatibility(Path jars, Path scratch) throws IOException, BundleException {
    List<String> runs =
        Files.readAllLines(BASELINE.resolve("runs.txt")).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    promises.put("commands", Commands.facts(runs, BASELINE.resolve("stored"), scratch));
    promises.put("names", LibraryNames.facts());
    apis = JavaApi.ofBundles(jars, releasedPackages()::contains);
    apis.put("generated", JavaApi.ofGenerated(scratch.resolve("project")));
  }

  /** In a listing, a type's line has its flags and then its name. */
  private static Set<String> releasedPackages() throws IOException {
    Set<String> packages = new HashSet<>();
    for (Path listing : JavaApi.filesBelow(APIS, TEXT)) {
      Files.readAllLines(listing).stream()
          .filter(line -> !line.startsWith(" "))
          .map(line -> line.split(" ")[1])
          .forEach(type -> packages.add(type.substring(0, type.lastIndexOf('.'))));
    }
    return packages;
  }

  /** Takes {@code check} or {@code record}, the folder of jars, and an empty folder to work in. */
  public static void main(String[] arguments) throws IOException, BundleException {
    Compatibility build = new Compatibility(Path.of(arguments[1]), Path.of(arguments[2]));
    if (arguments[0].equals("record")) {
      build.record();
      return;
    }
    List<String> breaks = build.breaks();
    if (breaks.isEmpty()) {
      breaks = build.unnoticedRemovals();
    }
    breaks.forEach(System.err::println);
    System.out.println(
        breaks.isEmpty()
            ? "Compatible with the baseline."
            : "Not compatible with the baseline; see docs/compatibility.md.");
    System.exit(breaks.isEmpty() ? 0 : 1);
  }

  private void record() throws IOException {
    Files.createDirectories(APIS);
    for (Path old : JavaApi.filesBelow(APIS, TEXT)) {
      Files.delete(old);
    }
    write(APIS, apis);
    write(BASELINE, promises);
  }

  private static void write(Path folder, Map<String, ? extends Collection<String>> lists)
      throws IOException {
    for (String name : lists.keySet()) {
      Files.write(folder.resolve(name + TEXT), lists.get(name));
    }
  }

  private List<String> breaks() throws IOException {
    List<String> breaks = new ArrayList<>();
    for (Path file : JavaApi.filesBelow(APIS, TEXT)) {
      String name = file.getFileName().toString().replace(TEXT, "");
      breaks.addAll(
          ApiComparison.breaks(Files.readAllLines(file), apis.getOrDefault(name, List.of())));
    }
    for (String name : promises.keySet()) {
      breaks.addAll(Promises.breaks(released(name), promises.get(name)));
    }
    return breaks;
  }

  private static Set<String> released(String name) throws IOException {
    return new LinkedHashSet<>(Files.readAllLines(BASELINE.resolve(name + TEXT)));
  }

  /** Guards the check itself: it must object when a method, a flag or a name is taken away. */
  private List<String> unnoticedRemovals() throws IOException {
    List<String> unnoticed = new ArrayList<>();
    String bundle = "org.backporch.cli";
    List<String> fewer = apis.get(bundle).stream().filter(line -> !line.contains(" run ")).toList();
    if (ApiComparison.breaks(Files.readAllLines(APIS.resolve(bundle + TEXT)), fewer).isEmpty()) {
      unnoticed.add("the check would not notice the loss of Backporch.run");
    }
    Map<String, String> samples =
        Map.of("commands", "backporch check --margins", "names", "standard.core.lowpass()");
    for (String name : samples.keySet()) {
      Set<String> left = new LinkedHashSet<>(promises.get(name));
      left.remove(samples.get(name));
      if (Promises.breaks(released(name), left).isEmpty()) {
        unnoticed.add("the check would not notice the loss of " + samples.get(name));
      }
    }
    return unnoticed;
  }
}
