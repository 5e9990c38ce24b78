package org.backporch.generator;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.backporch.runtime.io.PendingFile;

/** The files of a cache: packed, checked, and few. Losing them costs only time. */
public final class CacheFiles {
  private static final int MOST_FILES = 256;

  /** Writes one file's content. */
  public interface Content {
    void writeTo(DataOutputStream out) throws IOException;
  }

  private CacheFiles() {}

  /** Read whole, so that the checksum is tested before any of it is believed. */
  public static DataInputStream read(Path file) throws IOException {
    try (InputStream packed = new GZIPInputStream(Files.newInputStream(file))) {
      return new DataInputStream(new ByteArrayInputStream(packed.readAllBytes()));
    }
  }

  /** The oldest files of the same extension make room. */
  public static void write(Path file, Content content) throws IOException {
    Files.createDirectories(file.getParent());
    try (PendingFile pending = new PendingFile(file)) {
      GZIPOutputStream packed = new GZIPOutputStream(pending.stream());
      content.writeTo(new DataOutputStream(packed));
      packed.finish();
      pending.commit();
    }
    String extension = file.toString().substring(file.toString().lastIndexOf('.'));
    try (Stream<Path> entries = Files.list(file.getParent())) {
      Map<File, Long> ages =
          entries
              .map(Path::toFile)
              .filter(entry -> entry.getName().endsWith(extension))
              .collect(Collectors.toMap(entry -> entry, File::lastModified));
      ages.entrySet().stream()
          .sorted(Map.Entry.<File, Long>comparingByValue().reversed())
          .skip(MOST_FILES)
          .forEach(old -> old.getKey().delete());
    }
  }

  public static void writeMap(Map<String, byte[]> parts, DataOutputStream out) throws IOException {
    out.writeInt(parts.size());
    for (Map.Entry<String, byte[]> part : parts.entrySet()) {
      out.writeUTF(part.getKey());
      out.writeInt(part.getValue().length);
      out.write(part.getValue());
    }
  }

  public static Map<String, byte[]> readMap(DataInputStream in) throws IOException {
    Map<String, byte[]> parts = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      parts.put(in.readUTF(), in.readNBytes(in.readInt()));
    }
    return parts;
  }

  /** Of the texts, one after another. */
  public static String sha256(Collection<String> texts) {
    MessageDigest digest = newDigest();
    texts.forEach(text -> digest.update(text.getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest());
  }

  static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JVM has SHA-256", impossible);
    }
  }

  /** When the jar or folder that holds a class was made, which tells one build from another. */
  public static long builtAt(Class<?> type) {
    return RuntimeBundle.locationOf(type).toFile().lastModified();
  }
}
