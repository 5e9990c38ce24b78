package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalDouble;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.Shot;

/** Frames with no header: a byte each of red, green and blue for every pixel, row after row. */
public final class RawFrames implements FilmReader {
  private final InputStream in;
  private final FileSettings.Size size;
  private final FieldOrder order;

  public RawFrames(InputStream in, FileSettings settings) throws IOException {
    this.in = in;
    size =
        settings
            .size()
            .orElseThrow(
                () ->
                    new Unsettled(
                        "raw frames do not say their size; give it",
                        FileOption.SIZE,
                        "WIDTHxHEIGHT"));
    order = settings.order().orElse(FieldOrder.PROGRESSIVE);
    StillFormat.requireSize(size.width(), size.height(), ShotBuilder.MOST_PIXELS);
  }

  @Override
  public OptionalDouble frameRate() {
    return OptionalDouble.empty();
  }

  @Override
  public List<Shot> next(boolean inFields) throws IOException {
    ShotBuilder frame =
        new ShotBuilder(size.width(), size.height(), inFields ? order : FieldOrder.PROGRESSIVE);
    byte[] bytes = new byte[Frame.COLOURS * size.width()];
    float[][] row = new float[Frame.COLOURS][size.width()];
    for (int y = 0; y < size.height(); y++) {
      int length = in.readNBytes(bytes, 0, bytes.length);
      if (length == 0 && y == 0) {
        return List.of();
      } else if (length < bytes.length) {
        throw new IOException(
            "it ends in the middle of a frame; is its size really "
                + size.width()
                + "x"
                + size.height()
                + "?");
      }
      for (int at = 0; at < length; at++) {
        row[at % Frame.COLOURS][at / Frame.COLOURS] = (bytes[at] & 0xFF) / 255f;
      }
      frame.add(y, row);
    }
    return frame.shots();
  }

  public static void write(Frame frame, OutputStream out) throws IOException {
    byte[] bytes = new byte[Frame.COLOURS * frame.width()];
    for (int y = 0; y < frame.height(); y++) {
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] = (byte) Frame.code(frame.get(at % Frame.COLOURS, at / Frame.COLOURS, y));
      }
      out.write(bytes);
    }
  }
}
