package org.backporch.runtime.job;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.TakenSignal;

/** A signal's file as it stands, for a caller that has no model to give it a rate. */
public final class SignalFile implements AutoCloseable {
  /** Near enough to tell seconds from microseconds in a table's times. */
  private static final double LIKELY_RATE = 16e6;

  private final InputStreams streams;
  private final InputFiles files;

  public SignalFile(Host host) {
    streams = new InputStreams(host);
    files = new InputFiles(new Simulator.Timing(LIKELY_RATE, 0, 0), host, streams);
  }

  /** Of the other bindings, one may be a capture's chroma. */
  public TakenSignal open(Binding binding, List<Binding> all) throws IOException {
    return files.taken(binding, all);
  }

  /** Whether the format holds unsigned codes, whose worth in volts is a mere convention. */
  public static boolean holdsCodes(Binding binding) {
    return Set.of(FileFormat.U8, FileFormat.U16).contains(binding.format(FileFormat.SIGNALS_IN));
  }

  public static boolean isVcd(Binding binding) {
    return binding.format(FileFormat.SIGNALS_IN) == FileFormat.VCD;
  }

  /** Whether it can be read a second time, as a pipe cannot. */
  public static boolean canReread(Binding binding) {
    return !binding.isPipe() && !binding.isBuiltIn() && Files.isRegularFile(binding.path());
  }

  /** A failure to read, in words for the user. */
  public static JobException refusal(Binding binding, IOException cause) {
    return binding.failure("read", cause);
  }

  @Override
  public void close() {
    streams.close();
  }
}
