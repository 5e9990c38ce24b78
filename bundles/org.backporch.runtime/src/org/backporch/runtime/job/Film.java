package org.backporch.runtime.job;

import java.io.IOException;
import java.util.List;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.event.Pulses;
import org.backporch.runtime.io.FileOption;
import org.backporch.runtime.io.FilmReader;
import org.backporch.runtime.io.Unsettled;
import org.backporch.runtime.picture.Scene;
import org.backporch.runtime.picture.Shot;

/**
 * A moving picture input, played at its real speed. It reads a frame ahead, so that a run can end
 * with the last one.
 */
final class Film {
  /** The film's and the raster's frame rates may differ by this factor. */
  private static final int MOST = 1000;

  /**
   * Of a field or a shot. It looks this far into each, clear of the moment at which they change.
   */
  private static final double LATE = 0.25;

  private static final double SLACK = 0.01;

  private final Binding binding;
  private final FilmReader reader;
  private final int fieldsInFrame;
  private final double framesPerFrame;
  private final boolean inFields;
  private List<Shot> earlier = List.of();
  private List<Shot> current = List.of();
  private List<Shot> ahead;
  private long taken;

  /** A film that states no rate, or a system without a raster, takes one frame for each. */
  Film(Binding binding, FilmReader reader, Simulator.Timing timing) throws IOException {
    this.binding = binding;
    this.reader = reader;
    boolean raster = timing.frameRate() > 0;
    fieldsInFrame = raster ? (int) Math.round(timing.fieldRate() / timing.frameRate()) : 1;
    double rate = binding.rate().orElse(reader.frameRate().orElse(timing.frameRate()));
    double ratio = raster ? rate / timing.frameRate() : 1;
    if (!(ratio <= MOST && ratio >= 1.0 / MOST)) {
      throw new Unsettled(
          "its frame rate is more than " + MOST + " times from the raster's; give another",
          FileOption.RATE,
          "RATE");
    }
    // A header's rate is often rounded, as 29.97 is.
    framesPerFrame = Math.abs(ratio - 1) < 1e-5 ? 1 : ratio;
    inFields = fieldsInFrame > 1 || framesPerFrame < 1 - SLACK;
    ahead = reader.next(inFields);
    if (ahead.isEmpty()) {
      throw new IOException("it holds no frames");
    }
  }

  void playOn(Scene scene) {
    scene.play(this::shotIn, fieldsInFrame);
  }

  /** The last stays once the film is over. */
  private Shot shotIn(long field) {
    int shotsInFrame = (ahead.isEmpty() ? current : ahead).size();
    double shotsPerField = framesPerFrame * shotsInFrame / fieldsInFrame;
    long shot = (long) (field * shotsPerField + LATE * Math.min(1, shotsPerField));
    long frame = shot / shotsInFrame;
    while (frame >= taken && !ahead.isEmpty()) {
      advance();
    }
    // The colours are scanned one after another, so one may still want the frame before.
    List<Shot> shots = frame < taken - 1 ? earlier : current;
    return shots.get(frame < taken ? (int) (shot % shotsInFrame) : shotsInFrame - 1);
  }

  private void advance() {
    earlier = current;
    current = ahead;
    taken++;
    try {
      ahead = reader.next(inFields);
    } catch (IOException failure) {
      throw binding.failure("read", failure);
    }
  }

  /**
   * The sample that ends the raster's frame in which the film ends. It is {@link Long#MAX_VALUE}
   * while frames remain, unless the circuit has stopped asking for them.
   */
  long end(Simulator simulator) {
    double samplesPerFrame = simulator.timing().sampleRate() / simulator.timing().frameRate();
    while (!ahead.isEmpty()
        && simulator.position() > (taken / framesPerFrame + 2) * samplesPerFrame) {
      advance();
    }
    return ahead.isEmpty()
        ? Pulses.seenAt(Math.max(1, Math.ceil(taken / framesPerFrame - SLACK)) * samplesPerFrame)
        : Long.MAX_VALUE;
  }
}
