package org.backporch.runtime.job;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.backporch.runtime.io.PendingFile;

/** Opens a run's input files, tells the guard of each, and closes them. */
final class InputStreams implements AutoCloseable {
  private final Console console;
  private final OutputGuard guard;
  private final List<InputStream> opened = new ArrayList<>();

  InputStreams(Host host) {
    console = host.console();
    guard = host.guard();
  }

  InputStream stream(Binding binding) throws IOException {
    if (binding.isPipe() && console.in() == System.in) {
      // The shell may have opened a file for it.
      guard.protect(Path.of("/dev/stdin"));
    }
    return binding.isPipe()
        ? new BufferedInputStream(console.in(), 1 << 16)
        : stream(binding.path());
  }

  InputStream stream(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    } else if (!Files.isReadable(path)) {
      throw Files.exists(path)
          ? new AccessDeniedException(path.toString())
          : new NoSuchFileException(path.toString());
    }
    // Not Files.newInputStream, whose available() fails on a named pipe.
    InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()), 1 << 16);
    opened.add(in);
    guard.protect(path);
    return in;
  }

  @Override
  public void close() {
    for (InputStream in : opened) {
      try {
        in.close();
      } catch (IOException failure) {
        console.note("could not close an input: " + PendingFile.reason(failure));
      }
    }
  }
}
