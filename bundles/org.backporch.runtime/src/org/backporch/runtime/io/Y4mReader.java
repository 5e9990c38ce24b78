package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.backporch.runtime.picture.Frame;

/** Reads 8-bit YUV4MPEG2 as BT.601. */
public final class Y4mReader {
  private static final int MAX_HEADER = 1024;
  private static final long MAX_PIXELS = 50_000_000;

  private final InputStream in;
  private final int width;
  private final int height;
  private final String sampling;
  private final boolean fullRange;

  public Y4mReader(InputStream in) throws IOException {
    this.in = in;
    List<String> words = List.of(line().orElse("").split(" ", -1));
    if (!words.get(0).equals("YUV4MPEG2")) {
      throw new IOException("it is not a Y4M file");
    }
    width = size(words, "W");
    height = size(words, "H");
    StillFormat.requireSize(width, height, MAX_PIXELS);
    String colourSpace = field(words, "C").orElse("420");
    if (!colourSpace.matches("420(jpeg|mpeg2|paldv)?|422|444|mono")) {
      throw new IOException(
          "its colour space is "
              + Texts.quoted(colourSpace)
              + "; convert it to 8-bit 420, 422, 444 or mono");
    }
    sampling = colourSpace.substring(0, 3);
    fullRange = words.contains("XCOLORRANGE=FULL");
  }

  private static Optional<String> field(List<String> words, String letter) {
    return words.stream()
        .skip(1)
        .filter(word -> word.startsWith(letter))
        .map(word -> word.substring(1))
        .findFirst();
  }

  private static int size(List<String> words, String letter) throws IOException {
    return field(words, letter)
        .filter(digits -> digits.matches("\\d{1,9}"))
        .map(Integer::parseInt)
        .orElseThrow(() -> new IOException("its header gives no size " + letter));
  }

  private Optional<String> line() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next = in.read(); next >= 0 && text.length() < MAX_HEADER; next = in.read()) {
      if (next == '\n') {
        return Optional.of(text.toString());
      }
      text.append((char) next);
    }
    return Optional.of(text.toString()).filter(partial -> !partial.isEmpty());
  }

  /** Empty after the last frame. */
  public Optional<Frame> next() throws IOException {
    Optional<String> marker = line();
    if (marker.isEmpty()) {
      return Optional.empty();
    } else if (!marker.get().startsWith("FRAME")) {
      throw new IOException("a frame does not begin with FRAME");
    }
    int across = sampling.equals("444") ? 1 : 2;
    int down = sampling.equals("420") ? 2 : 1;
    int chromaWidth = (width + across - 1) / across;
    int chromaSize = sampling.equals("mon") ? 0 : chromaWidth * ((height + down - 1) / down);
    byte[] luma = plane(width * height);
    byte[] blue = plane(chromaSize);
    byte[] red = plane(chromaSize);
    Reduction frame = new Reduction(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int chroma = y / down * chromaWidth + x / across;
        double level =
            fullRange
                ? (luma[y * width + x] & 0xFF) / 255.0
                : ((luma[y * width + x] & 0xFF) - 16) / 219.0;
        double r = difference(red, chroma) * (1 - Y4mWriter.RED_SHARE);
        double b = difference(blue, chroma) * (1 - Y4mWriter.BLUE_SHARE);
        double g = -(Y4mWriter.RED_SHARE * r + Y4mWriter.BLUE_SHARE * b) / Y4mWriter.GREEN_SHARE;
        frame.add(0, x, y, level + r);
        frame.add(1, x, y, level + g);
        frame.add(2, x, y, level + b);
      }
    }
    return Optional.of(frame.frame());
  }

  private double difference(byte[] plane, int index) {
    return plane.length == 0 ? 0 : ((plane[index] & 0xFF) - 128) / (fullRange ? 127.5 : 112);
  }

  private byte[] plane(int size) throws IOException {
    byte[] bytes = in.readNBytes(size);
    if (bytes.length < size) {
      throw new IOException("it ends in the middle of a frame");
    }
    return bytes;
  }
}
