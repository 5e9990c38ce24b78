package org.backporch.operations;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.backporch.operations.diagnosis.Digits;
import org.backporch.operations.diagnosis.RepeatOptions;
import org.backporch.operations.survey.Recording;
import org.backporch.operations.survey.Scale;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.io.RatedSignal;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.job.Binding;

/** One file of an inspection: its samples, and how they become volts. */
record Inspected(String channel, Recording recording, Scale scale) {
  /** At a simulator's rate. */
  SignalReader reader(double fileRate, double modelRate) throws IOException {
    return new RatedSignal(recording.reader(scale), OptionalDouble.of(fileRate)).at(modelRate);
  }

  /** The words that give the same signal to another command, after its option for files. */
  List<String> arguments(String option, double rate) {
    Binding binding = recording.binding();
    Map<FileOption, String> options = new EnumMap<>(FileOption.class);
    if (binding.rate().isPresent() || !RatedSignal.sameRate(recording.rate().orElse(0), rate)) {
      options.put(FileOption.RATE, Digits.exact(rate / 1e6, 12) + "MHz");
    }
    options.putAll(binding.settings().texts());
    options.putAll(RepeatOptions.levels(scale, recording.inCodes()));
    return Stream.concat(
            Stream.of(option, channel + "=" + binding.file()),
            options.entrySet().stream()
                .flatMap(each -> Stream.of(each.getKey().flag(), channel + "=" + each.getValue())))
        .toList();
  }
}
