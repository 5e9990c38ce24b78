package org.backporch.runtime.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.runtime.Simulator;

/** Gathers the video and the chroma of one capture field by field, so that both are moved alike. */
final class TbcFields {
  private static final int MARGIN = SubcarrierGrid.MARGIN;

  /** Resampling can leave a few samples after the last field, which are not worth another. */
  private static final int SPILL = 8;

  /** This part of a line, 2.4 us, lies in the middle of its sync. */
  private static final int WITHIN_SYNC = 27;

  private static final float SYNC_BELOW = -0.1f;
  private static final double MOSTLY = 0.8;

  /** One file's samples, from a margin before the present field. */
  final class Track {
    private final SignalWriter codes;
    private final boolean chroma;
    private float[] samples = new float[fieldSamples() + 2 * MARGIN + 2 * Simulator.BLOCK];
    private int filled;
    private boolean ended;

    private Track(SignalWriter codes, boolean chroma) {
      this.chroma = chroma;
      this.codes = codes;
    }

    void write(float[] buffer, int count) throws IOException {
      if (filled == 0 && count > 0) {
        Arrays.fill(samples, 0, MARGIN, buffer[0]);
        filled = MARGIN;
      } else if (filled + count > samples.length) {
        samples = Arrays.copyOf(samples, 2 * samples.length);
      }
      System.arraycopy(buffer, 0, samples, filled, count);
      filled += count;
      while (tracks.stream().allMatch(track -> track.filled >= length() + 2 * MARGIN)) {
        endField();
      }
    }

    void finish() throws IOException {
      ended = true;
      while (tracks.stream().allMatch(track -> track.ended)
          && (filled > MARGIN + SPILL || fields == 0)) {
        tracks.forEach(Track::fillWithBlanking);
        endField();
      }
    }

    private void fillWithBlanking() {
      Arrays.fill(samples, Math.max(0, filled), samples.length, 0);
    }

    long clipped() {
      return codes.clipped();
    }
  }

  private final TbcSystem system;
  private final List<Track> tracks = new ArrayList<>();
  private final SubcarrierGrid grid;
  private final BitSet turned = new BitSet();
  private final float[] line = new float[Simulator.BLOCK + Simulator.SLACK];
  private int fields;
  private boolean misplaced;

  TbcFields(TbcSystem system) {
    this.system = system;
    grid = new SubcarrierGrid(system.width(), system.height());
  }

  /** Chroma is centred on the middle code. */
  Track add(OutputStream out, boolean chroma) {
    float codesPerVolt =
        (float) ((system.whiteCode() - system.blankingCode()) / system.whiteVolts());
    Track track =
        new Track(
            new CodeWriter(
                out,
                SampleCoding.U16,
                codesPerVolt,
                chroma ? SampleCoding.MIDDLE : system.blankingCode()),
            chroma);
    tracks.add(track);
    return track;
  }

  TbcSystem system() {
    return system;
  }

  /** Why a decoder will not make sense of the file, where that is so. */
  Optional<String> flaw() {
    if (misplaced) {
      return Optional.of(
          "its sync is not where lines and fields start; the signal must begin with line 1, and"
              + " keep the exact line rate");
    }
    return Optional.of(
            "it is marked as NTSC, but its burst is not NTSC's; PAL-M needs the rate 14.3024MHz")
        .filter(any -> grid.hasMetForeignBurst());
  }

  /** Nearly every line begins with sync, and a first field has its broad pulses in their place. */
  private boolean hasSyncInPlace(float[] field) {
    int width = system.width();
    long synced =
        IntStream.range(0, system.height() - 1)
            .filter(number -> field[MARGIN + number * width + width / WITHIN_SYNC] < SYNC_BELOW)
            .count();
    int firstBroad = system == TbcSystem.PAL ? 0 : 6;
    return synced > MOSTLY * system.height()
        && (fields % 2 == 1
            || IntStream.range(firstBroad, firstBroad + 5)
                .allMatch(half -> field[MARGIN + half * width / 2 + width / 4] < SYNC_BELOW));
  }

  private int fieldSamples() {
    return system.width() * system.height();
  }

  /** Of the present field, without the line that pads a second one. */
  private int length() {
    return fieldSamples() - fields % 2 * system.width();
  }

  private void endField() throws IOException {
    int length = length();
    tracks.stream()
        .filter(track -> !track.chroma && track.filled >= length)
        .forEach(track -> misplaced |= !hasSyncInPlace(track.samples));
    if (system == TbcSystem.NTSC) {
      float[] sum = new float[fieldSamples() + 2 * MARGIN];
      for (Track track : tracks) {
        for (int i = 0; i < MARGIN + length; i++) {
          sum[i] += track.samples[i];
        }
      }
      turned.set(fields, grid.measure(sum, fields % 2 == 0));
    }
    for (Track track : tracks) {
      for (int number = 0; number < system.height(); number++) {
        if (number * system.width() < length) {
          grid.copyLine(track.samples, number, line);
        } else {
          Arrays.fill(line, 0);
        }
        track.codes.write(line, system.width());
      }
      track.filled -= length;
      System.arraycopy(track.samples, length, track.samples, 0, Math.max(0, track.filled));
    }
    fields++;
  }

  /**
   * NTSC's numbers follow the burst. PAL's decoders look at the burst, so its numbers only count.
   */
  private int phaseOf(int field) {
    if (system != TbcSystem.NTSC) {
      return field % 8 + 1;
    }
    return field % 2 == 0 ? (turned.get(field) ? 3 : 1) : (turned.get(field) ? 2 : 4);
  }

  void writeMetadata(OutputStream json) throws IOException {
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
              + phaseOf(index)
              + "}");
    }
    out.write("]}\n");
    out.flush();
  }
}
