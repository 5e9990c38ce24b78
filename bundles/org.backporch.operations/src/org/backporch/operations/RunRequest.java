package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.runtime.job.Binding;

/**
 * A simulation.
 *
 * @param outputs a file for each named channel that is wanted
 * @param monitor whether to measure the invariants and assumptions on the way
 */
public record RunRequest(SystemChoice system, Feed feed, List<Binding> outputs, boolean monitor) {
  public RunRequest {
    outputs = List.copyOf(outputs);
  }

  public static RunRequest of(SystemChoice system, Feed feed) {
    return new RunRequest(system, feed, List.of(), false);
  }

  public RunRequest writing(String channel, Path file) {
    Binding output = new Binding(channel, file.toString());
    return new RunRequest(
        system, feed, Stream.concat(outputs.stream(), Stream.of(output)).toList(), monitor);
  }

  public RunRequest monitored() {
    return new RunRequest(system, feed, outputs, true);
  }
}
