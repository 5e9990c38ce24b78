package org.backporch.runtime.tests;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.io.SignalRequest;
import org.backporch.runtime.io.TakenSignal;
import org.backporch.runtime.io.Unsettled;

/** Reads text as a signal, for tests. */
final class Tables {
  private Tables() {}

  /** Each option is written as {@code COLUMN=2}, and a rate in hertz. */
  static SignalRequest request(double modelRate, String options) {
    SignalRequest request = SignalRequest.of("video", modelRate);
    for (String option :
        options.isBlank() ? List.<String>of() : List.of(options.strip().split(" +"))) {
      String[] parts = option.split("=", 2);
      request =
          parts[0].equals("RATE")
              ? request.at(Double.parseDouble(parts[1]))
              : request.with(FileOption.valueOf(parts[0]), parts[1]);
    }
    return request;
  }

  /** A tilde stands for a line's end. */
  static InputStream text(String lines) {
    return new ByteArrayInputStream(lines.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
  }

  /** At the file's own rate. */
  static float[] samples(TakenSignal taken) throws IOException {
    float[] all = new float[0];
    float[] block = new float[Simulator.BLOCK + Simulator.SLACK];
    for (int read = Simulator.BLOCK; read == Simulator.BLOCK; ) {
      read = taken.signal().reader().read(block, Simulator.BLOCK);
      all = Arrays.copyOf(all, all.length + read);
      System.arraycopy(block, 0, all, all.length - read, read);
    }
    return all;
  }

  static float[] numbers(String spaced) {
    String[] words = spaced.split(" +");
    float[] numbers = new float[words.length];
    IntStream.range(0, words.length).forEach(at -> numbers[at] = Float.parseFloat(words[at]));
    return numbers;
  }

  /** With the option that it names, as a command line words it. */
  static String wordsOf(IOException refusal) {
    return refusal.getMessage()
        + (refusal instanceof Unsettled open ? " with " + open.optionFor("video") : "");
  }
}
