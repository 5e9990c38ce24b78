package org.backporch.operations.diagnosis;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.backporch.operations.survey.Scale;
import org.backporch.runtime.io.FileOption;

/** The options that read a file as its survey did. */
public final class RepeatOptions {
  private static final int FIGURES = 4;

  private RepeatOptions() {}

  /** Only those that change anything. */
  public static Map<FileOption, String> levels(Scale scale, boolean inCodes) {
    Map<FileOption, String> options = new EnumMap<>(FileOption.class);
    if (inCodes) {
      options.put(FileOption.SCALE, Digits.exact(scale.volts() * 1e3, FIGURES) + "mV");
      options.put(FileOption.OFFSET, Digits.exact(scale.zero(), 10));
      return options;
    }
    if (scale.volts() != 1) {
      options.put(FileOption.SCALE, Digits.exact(scale.volts() * 100, FIGURES) + "%");
    }
    if (scale.zero() != 0) {
      options.put(
          FileOption.OFFSET, Digits.exact(scale.zero() * scale.volts() * 1e3, FIGURES) + "mV");
    }
    return options;
  }

  static String levels(String channel, Scale scale, boolean inCodes) {
    return levels(scale, inCodes).entrySet().stream()
        .map(option -> option.getKey().flag() + " " + channel + "=" + option.getValue())
        .collect(Collectors.joining(" "));
  }
}
