package org.backporch.runtime.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.backporch.runtime.Simulator;

/** Cuts a signal into fields. It must be at the system's rate, and start with line 1. */
public final class TbcWriter implements SignalWriter {
  /** Resampling can leave a few samples after the last field, which are not worth another. */
  private static final int SPILL = 8;

  private final TbcSystem system;
  private final SignalWriter codes;
  private final float[] field;
  private final float[] block = new float[Simulator.BLOCK + Simulator.SLACK];
  private int filled;
  private int fields;

  /** Chroma is centred on the middle code. */
  public TbcWriter(OutputStream out, TbcSystem system, boolean chroma) {
    this.system = system;
    codes =
        new CodeWriter(
            out,
            SampleCoding.U16,
            (float) ((system.whiteCode() - system.blankingCode()) / system.whiteVolts()),
            chroma ? SampleCoding.MIDDLE : system.blankingCode());
    field = new float[system.width() * system.height()];
  }

  @Override
  public void write(float[] buffer, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int length = field.length - fields % 2 * system.width();
      int part = Math.min(count - done, length - filled);
      System.arraycopy(buffer, done, field, filled, part);
      done += part;
      filled += part;
      if (filled == length) {
        endField();
      }
    }
  }

  private void endField() throws IOException {
    Arrays.fill(field, filled, field.length, 0);
    for (int done = 0; done < field.length; done += Simulator.BLOCK) {
      int part = Math.min(Simulator.BLOCK, field.length - done);
      System.arraycopy(field, done, block, 0, part);
      codes.write(block, part);
    }
    filled = 0;
    fields++;
  }

  @Override
  public void finish() throws IOException {
    if (filled > SPILL || fields == 0) {
      endField();
    }
  }

  @Override
  public long clipped() {
    return codes.clipped();
  }

  /**
   * For the fields so far. Their phase numbers count from the first, and say nothing of the burst.
   */
  public void writeMetadata(OutputStream json) throws IOException {
    boolean pal = system == TbcSystem.PAL;

    Writer out = new OutputStreamWriter(json, StandardCharsets.US_ASCII);
    out.write(
        String.format(
            Locale.ROOT,
            """
            {"videoParameters": {"system": "%s", "numberOfSequentialFields": %d, "fieldWidth": %d, "fieldHeight": %d,
              "sampleRate": %.3f, "black16bIre": %d, "white16bIre": %d, "isSubcarrierLocked": false,
              "colourBurstStart": %d, "colourBurstEnd": %d, "activeVideoStart": %d, "activeVideoEnd": %d},
             "fields": [\
            """,
            system,
            fields,
            system.width(),
            system.height(),
            system.statedRate(),
            system.blackCode(),
            system.whiteCode(),
            pal ? 98 : 74,
            pal ? 138 : 110,
            pal ? 185 : 134,
            pal ? 1107 : 894));
    for (int index = 0; index < fields; index++) {
      out.write(
          (index == 0 ? "" : ",")
              + "\n  {\"seqNo\": "
              + (index + 1)
              + ", \"isFirstField\": "
              + (index % 2 == 0)
              + ", \"fieldPhaseID\": "
              + (index % (system == TbcSystem.NTSC ? 4 : 8) + 1)
              + "}");
    }
    out.write("]}\n");
    out.flush();
  }
}
