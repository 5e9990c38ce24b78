package org.backporch.runtime.job;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps a command from writing over what it has read, or over a model. Threads may share one. */
public final class OutputGuard {
  private static final int START_BYTES = 4096;

  private final Set<Path> inputs = ConcurrentHashMap.newKeySet();

  /** Notes a file that has been read. */
  public void protect(Path input) {
    inputs.add(input.toAbsolutePath());
  }

  /** Refuses an output that is an input, by any name or link, or that is a model. */
  public void requireFree(Path output) {
    requireNoInput(output);
    requireNoModel(output, "porch", "xmi");
  }

  /** The same, for a command that writes XMI, and so may replace some. */
  public void requireFreeForXmi(Path output) {
    requireNoInput(output);
    requireNoModel(output, "porch");
  }

  private static void requireNoModel(Path output, String... extensions) {
    if (holdsData(output)
        && Stream.of(output, real(output)).anyMatch(name -> hasExtension(name, extensions))) {
      throw refusal(output, "it is a model");
    }
  }

  /** For a caller that knows by other means whose file it is. */
  public void requireNoInput(Path output) {
    if (Files.isRegularFile(output) && inputs.stream().anyMatch(input -> isSame(input, output))) {
      throw refusal(output, "it is also an input");
    }
  }

  /**
   * For an output that may have any name. A file that is there already must begin as such an output
   * does. With a usual extension, it need only not begin as someone else's file of that kind.
   */
  public void requireFree(Path output, Pattern ours, Pattern foreign, String... extensions) {
    requireFree(output);
    String start = holdsData(output) ? startOf(output) : "";
    if (holdsData(output)
        && !ours.matcher(start).lookingAt()
        && (foreign.matcher(start).find() || !hasExtension(real(output), extensions))) {
      throw refusal(output, "it holds something else");
    }
  }

  private static JobException refusal(Path output, String why) {
    return new JobException("will not write over " + output + ": " + why + "; choose another name");
  }

  private static boolean holdsData(Path file) {
    return Files.isRegularFile(file) && file.toFile().length() > 0;
  }

  private static boolean hasExtension(Path file, String... extensions) {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    return Stream.of(extensions).anyMatch(extension -> name.endsWith("." + extension));
  }

  private static String startOf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(START_BYTES), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }

  private static boolean isSame(Path input, Path output) {
    try {
      return Files.isSameFile(input, output);
    } catch (IOException absent) {
      return false;
    }
  }

  /** With its links followed, as far as it exists. */
  static Path real(Path file) {
    Path whole = file.toAbsolutePath();
    try {
      return whole.toRealPath();
    } catch (IOException absent) {
      return whole.getParent() == null
          ? whole
          : real(whole.getParent()).resolve(whole.getFileName()).normalize();
    }
  }
}
