package org.backporch.generator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.OutputGuard;

/**
 * The list of what Backporch has written in one folder, with a checksum of each file. It tells
 * those files, which may be replaced, from the user's own work.
 */
public final class WrittenFiles {
  private static final Pattern ENTRY = Pattern.compile("(?:(\\p{XDigit}{64})  )?(.+)");

  private final Path folder;
  private final String listName;

  /** A list from the first release has no checksums. */
  private final Map<String, Optional<String>> sums = new TreeMap<>();

  public WrittenFiles(Path folder, String listName) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException("it is not a folder");
    }
    this.folder = folder;
    this.listName = listName;
    if (Files.isRegularFile(folder.resolve(listName))) {
      new String(Files.readAllBytes(folder.resolve(listName)), StandardCharsets.UTF_8)
          .lines()
          .map(ENTRY::matcher)
          .filter(Matcher::matches)
          .forEach(entry -> sums.put(entry.group(2), Optional.ofNullable(entry.group(1))));
    }
  }

  public List<String> paths() {
    return List.copyOf(sums.keySet());
  }

  /** Counts a file as written here, where other evidence says so. */
  public void adopt(String path) {
    sums.putIfAbsent(path, Optional.empty());
  }

  /** Refuses where one of these files is an input, or the user's own, or has been edited. */
  public void requireReplaceable(Collection<String> paths, OutputGuard guard) throws IOException {
    guard.requireFree(folder.resolve(listName));
    for (String path : paths) {
      guard.requireNoInput(folder.resolve(path));
      if (Files.exists(folder.resolve(path)) && !isAsWritten(path)) {
        throw new IOException(
            "it holds "
                + path
                + (sums.containsKey(path)
                    ? ", which has been edited since Backporch wrote it; move that away, or"
                    : ", which Backporch did not write;")
                + " choose another folder");
      }
    }
  }

  boolean isAsWritten(String path) throws IOException {
    Path file = folder.resolve(path);
    return sums.containsKey(path)
        && Files.isRegularFile(file)
        && (sums.get(path).isEmpty() || sums.get(path).get().equals(sumOf(file)));
  }

  /** Notes that these files have just been written. Earlier ones stay listed while they exist. */
  public void record(Collection<String> paths) throws IOException {
    for (String path : paths) {
      sums.put(path, Optional.of(sumOf(folder.resolve(path))));
    }
    StringBuilder text = new StringBuilder();
    sums.forEach(
        (path, sum) -> {
          if (new java.io.File(folder.toFile(), path).exists()) {
            text.append(sum.map(digits -> digits + "  ").orElse("")).append(path).append('\n');
          }
        });
    try (PendingFile list = new PendingFile(folder.resolve(listName))) {
      list.stream().write(text.toString().getBytes(StandardCharsets.UTF_8));
      list.commit();
    }
  }

  /** Without carriage returns, which version control may add. */
  private static String sumOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = CacheFiles.newDigest();
      byte[] block = new byte[1 << 16];
      for (int read; (read = in.read(block)) >= 0; ) {
        int kept = 0;
        for (int at = 0; at < read; at++) {
          block[kept] = block[at];
          kept += block[at] == '\r' ? 0 : 1;
        }
        digest.update(block, 0, kept);
      }
      return HexFormat.of().formatHex(digest.digest());
    }
  }
}
