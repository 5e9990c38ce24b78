package org.backporch.operations;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One system of a model file.
 *
 * @param name needed where the file has several
 * @param settings overrides of parameters by dotted name, each written as in the language
 * @param force whether to go on although the system breaks an invariant
 */
public record SystemChoice(
    Path file, Optional<String> name, Map<String, String> settings, boolean force) {
  public SystemChoice {
    settings.forEach(
        (parameter, value) ->
            Objects.requireNonNull(value, () -> "the setting " + parameter + " has no value"));
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  public static SystemChoice in(Path file) {
    return new SystemChoice(file, Optional.empty(), Map.of(), false);
  }

  public SystemChoice named(String system) {
    return new SystemChoice(file, Optional.of(system), settings, force);
  }

  /** With one more override, such as {@code with("t1", "140 ns")}. */
  public SystemChoice with(String parameter, String value) {
    Map<String, String> more = new LinkedHashMap<>(settings);
    more.put(parameter, value);
    return new SystemChoice(file, name, more, force);
  }

  public SystemChoice forced() {
    return new SystemChoice(file, name, settings, true);
  }
}
