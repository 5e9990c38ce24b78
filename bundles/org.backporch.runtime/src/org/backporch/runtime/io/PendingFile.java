package org.backporch.runtime.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that takes its name only when committed. Until then an existing file is untouched, and a
 * failure or an interrupt leaves nothing behind. Devices and named pipes are written directly.
 */
public final class PendingFile implements Closeable {
  private static final Set<Path> UNFINISHED = new HashSet<>();
  private static boolean stopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(PendingFile::discardAll));
  }

  private final Path target;
  private final Path written;
  private final OutputStream stream;

  public PendingFile(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    }
    boolean special = Files.exists(path) && !Files.isRegularFile(path);
    target = Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString());
    } else if (!Files.isDirectory(target.getParent())) {
      throw new IOException("its folder does not exist");
    }
    written =
        special
            ? target
            : target.resolveSibling(
                ".backporch-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    stream =
        new BufferedOutputStream(
            special ? Files.newOutputStream(target) : create(written), 1 << 16);
  }

  private static OutputStream create(Path part) throws IOException {
    synchronized (UNFINISHED) {
      if (stopping) {
        throw new IOException("interrupted");
      }
      OutputStream out = Files.newOutputStream(part, StandardOpenOption.CREATE_NEW);
      UNFINISHED.add(part);
      return out;
    }
  }

  private static void discardAll() {
    synchronized (UNFINISHED) {
      stopping = true;
      UNFINISHED.forEach(part -> part.toFile().delete());
    }
  }

  public OutputStream stream() {
    return stream;
  }

  /** Writes over the start of what has been written, where the destination allows it. */
  public void rewriteStart(byte[] header) throws IOException {
    stream.flush();
    if (!written.equals(target)) {
      try (OutputStream start = Files.newOutputStream(written, StandardOpenOption.WRITE)) {
        start.write(header);
      }
    }
  }

  public void commit() throws IOException {
    stream.close();
    if (written.equals(target)) {
      return;
    }
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
    }
    synchronized (UNFINISHED) {
      Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
      UNFINISHED.remove(written);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      stream.close();
    } finally {
      synchronized (UNFINISHED) {
        if (UNFINISHED.remove(written)) {
          Files.deleteIfExists(written);
        }
      }
    }
  }

  /** Why a file could not be used, without the exception's class or the path again. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return failure instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : failure.getMessage();
  }
}
