package org.backporch.benchmarks;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** One program on one piece of work. */
record Contender(Feed feed, double warmUpSeconds, List<String> command) {
  private static final int CHUNK = 1 << 16;

  /** How its samples are counted. */
  enum Feed {
    /** It works from memory, and prints its own pace. */
    NONE,
    /** It writes 16-bit samples to a pipe. */
    OUT,
    /** It reads them from a pipe, and writes pictures to another. */
    IN
  }

  /** On one core, a program spends no processor time on handing work between threads. */
  Pace measure(boolean oneCore, byte[] signal) throws IOException, InterruptedException {
    List<String> line =
        Stream.concat(oneCore ? Stream.of("taskset", "-c", "0") : Stream.empty(), command.stream())
            .toList();
    Process process =
        new ProcessBuilder(line).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try (InputStream out = process.getInputStream()) {
      return switch (feed) {
        case NONE -> Pace.parse(new String(out.readAllBytes(), StandardCharsets.US_ASCII));
        case OUT -> reading(process);
        case IN -> feeding(process, signal);
      };
    } catch (UncheckedIOException | NumberFormatException failure) {
      throw new IOException("this did not run: " + String.join(" ", line), failure);
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private Pace reading(Process process) {
    byte[] chunk = new byte[CHUNK];
    long[] bytes = {0};
    return Pace.steady(
        process.toHandle(),
        warmUpSeconds,
        () -> {
          try {
            if (process.getInputStream().readNBytes(chunk, 0, CHUNK) < CHUNK) {
              throw new EOFException();
            }
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
          bytes[0] += CHUNK;
          return bytes[0] / Short.BYTES;
        });
  }

  private Pace feeding(Process process, byte[] signal) {
    CompletableFuture.runAsync(() -> discard(process.getInputStream()));
    long[] bytes = {0};
    return Pace.steady(
        process.toHandle(),
        warmUpSeconds,
        () -> {
          int at = (int) (bytes[0] % signal.length);
          int length = Math.min(CHUNK, signal.length - at);
          try {
            process.getOutputStream().write(signal, at, length);
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
          bytes[0] += length;
          return bytes[0] / Short.BYTES;
        });
  }

  private static void discard(InputStream pictures) {
    try {
      pictures.transferTo(OutputStream.nullOutputStream());
    } catch (IOException ended) {
      // The process is stopped once it has been measured.
    }
  }
}
