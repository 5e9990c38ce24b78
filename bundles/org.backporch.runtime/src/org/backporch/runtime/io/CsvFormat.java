package org.backporch.runtime.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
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

  public static SignalReader reader(InputStream in, double sampleRate) throws IOException {
    return new CsvReader(decoded(in), sampleRate);
  }

  private static BufferedReader decoded(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(2);
    int mark = in.read() << 8 | in.read();
    in.reset();
    boolean wide = mark == 0xFEFF || mark == 0xFFFE;
    return new BufferedReader(
        new InputStreamReader(in, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
  }
}
