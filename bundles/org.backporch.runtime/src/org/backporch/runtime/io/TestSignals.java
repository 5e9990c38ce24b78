package org.backporch.runtime.io;

import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built-in signals, which never end. Each stays within a quarter of a volt. */
public final class TestSignals {
  private static final float LEVEL = 0.25f;
  private static final Pattern NOISE = Pattern.compile("@noise(?::(\\d{1,18}))?");

  private TestSignals() {}

  /** By the name used on the command line. The noise is uniform. */
  public static Optional<SignalReader> named(String name) {
    Matcher noise = NOISE.matcher(name);
    if (noise.matches()) {
      SplittableRandom random =
          new SplittableRandom(noise.group(1) == null ? 1 : Long.parseLong(noise.group(1)));
      return Optional.of(endless(sample -> random.nextDouble(-LEVEL, LEVEL)));
    }
    return Optional.ofNullable(
            Map.<String, LongToDoubleFunction>of(
                    "@impulse", sample -> sample == 0 ? LEVEL : 0, "@step", sample -> LEVEL)
                .get(name))
        .map(TestSignals::endless);
  }

  private static SignalReader endless(LongToDoubleFunction value) {
    long[] next = {0};
    return (buffer, count) -> {
      for (int i = 0; i < count; i++) {
        buffer[i] = (float) value.applyAsDouble(next[0]++);
      }
      return count;
    };
  }
}
