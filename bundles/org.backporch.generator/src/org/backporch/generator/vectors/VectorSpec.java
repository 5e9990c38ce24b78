package org.backporch.generator.vectors;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a set of test vectors holds, and how the device under test is judged.
 *
 * @param latency clocks by which the device's outputs follow the model's
 * @param tolerance in codes
 */
public record VectorSpec(
    List<String> stimuli,
    List<String> responses,
    FixedPoint format,
    int latency,
    int tolerance,
    String module) {

  public List<String> channels() {
    return Stream.concat(stimuli.stream(), responses.stream()).toList();
  }

  /** A channel's name as a file and as a port. */
  public static String portOf(String channel) {
    return channel.replaceAll("[^A-Za-z0-9_]", "_");
  }
}
