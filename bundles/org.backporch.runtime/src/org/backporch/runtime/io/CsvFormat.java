package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Signals as text: a value on each row, alone or after its time in seconds. */
public final class CsvFormat {
  private CsvFormat() {}

  /** The column's title is a channel's name, which holds nothing that needs quoting. */
  public static SignalWriter writer(OutputStream out, String title, double sampleRate)
      throws IOException {
    out.write(("time," + title + "\n").getBytes(StandardCharsets.UTF_8));
    long[] written = {0};
    return (buffer, count) -> {
      StringBuilder rows = new StringBuilder();
      for (int i = 0; i < count; i++) {
        rows.append(written[0]++ / sampleRate).append(',').append(buffer[i]).append('\n');
      }
      out.write(rows.toString().getBytes(StandardCharsets.US_ASCII));
    };
  }

  /** At this rate, resampled if need be. */
  public static SignalReader reader(InputStream in, double sampleRate) throws IOException {
    return read(in, "value", sampleRate).at(sampleRate);
  }

  /**
   * Of several columns, the one that has the channel's name. Rounded times that fit the likely rate
   * are taken to have it.
   */
  public static RatedSignal read(InputStream in, String channel, double likelyRate)
      throws IOException {
    return read(in, SignalRequest.of(channel, likelyRate)).signal();
  }

  /** A table from an instrument, a simulator or a script. */
  public static TakenSignal read(InputStream in, SignalRequest request) throws IOException {
    return CsvTable.read(Texts.reader(in), request, false);
  }

  /** The same, but whole numbers with no unit are refused until their coding or scale is stated. */
  public static TakenSignal readText(InputStream in, SignalRequest request) throws IOException {
    return CsvTable.read(Texts.reader(in), request, true);
  }
}
