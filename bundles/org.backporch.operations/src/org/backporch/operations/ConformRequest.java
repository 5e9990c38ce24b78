package org.backporch.operations;

import java.util.List;
import java.util.Optional;
import org.backporch.operations.signal.Profile;
import org.backporch.runtime.job.Binding;

/**
 * A signal to check against a standard.
 *
 * @param signals files that take the places of channels. Without any, the system's own signal is
 *     judged
 * @param section the title of one, where the system has several
 */
public record ConformRequest(
    SystemChoice system,
    List<Binding> signals,
    Optional<String> section,
    Optional<Length> length,
    Profile profile) {
  public ConformRequest {
    signals = List.copyOf(signals);
  }

  /** Every departure is an error. */
  public ConformRequest(
      SystemChoice system,
      List<Binding> signals,
      Optional<String> section,
      Optional<Length> length) {
    this(system, signals, section, length, Profile.BROADCAST);
  }

  public static ConformRequest of(SystemChoice system, Binding... signals) {
    return new ConformRequest(system, List.of(signals), Optional.empty(), Optional.empty());
  }
}
