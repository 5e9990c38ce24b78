package org.backporch.runtime.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.backporch.runtime.Simulator;

/**
 * Cuts a signal into fields. It must be at the system's rate, and start with line 1. NTSC is moved
 * by a sample or two, onto the grid of its subcarrier.
 */
public final class TbcWriter implements SignalWriter {
  private final TbcFields fields;
  private final TbcFields.Track track;

  /** Chroma is centred on the middle code. */
  public TbcWriter(OutputStream out, TbcSystem system, boolean chroma) {
    this(out, new TbcFields(system), chroma);
  }

  private TbcWriter(OutputStream out, TbcFields fields, boolean chroma) {
    this.fields = fields;
    track = fields.add(out, chroma);
  }

  /** A writer for the other half of a Y/C pair. The two must be given their samples in step. */
  public TbcWriter partner(OutputStream out, boolean chroma) {
    return new TbcWriter(out, fields, chroma);
  }

  public TbcSystem system() {
    return fields.system();
  }

  @Override
  public void write(float[] buffer, int count) throws IOException {
    for (int done = 0; done < count; done += Simulator.BLOCK) {
      int part = Math.min(Simulator.BLOCK, count - done);
      track.write(done == 0 ? buffer : Arrays.copyOfRange(buffer, done, done + part), part);
    }
  }

  @Override
  public void finish() throws IOException {
    track.finish();
  }

  @Override
  public long clipped() {
    return track.clipped();
  }

  /** Why a decoder will not make sense of the fields so far, where that is so. */
  public Optional<String> flaw() {
    return fields.flaw();
  }

  /** For the fields so far. */
  public void writeMetadata(OutputStream json) throws IOException {
    fields.writeMetadata(json);
  }
}
