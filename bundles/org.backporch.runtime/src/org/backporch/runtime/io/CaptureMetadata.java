package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** What a capture's metadata says about the files of samples beside it. */
public interface CaptureMetadata {
  TbcSystem system();

  /** Composite video or luminance. */
  RatedSignal video(InputStream samples) throws IOException;

  /** The chroma that goes with luminance. */
  RatedSignal chroma(InputStream samples) throws IOException;

  /** Video, with its chroma added, at the user's rate, scale and offset. */
  default TakenSignal finished(RatedSignal signal, SignalRequest request) throws IOException {
    return new TakenSignal(
        request.rated(Levels.VOLTS.adjusting(signal.reader(), request.settings()), signal.rate()),
        Optional.empty());
  }
}
