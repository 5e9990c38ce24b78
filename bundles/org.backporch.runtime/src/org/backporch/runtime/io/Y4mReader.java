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
  private final float[] levels = new float[256];
  private final float[] differences = new float[levels.length];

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
    boolean fullRange = words.contains("XCOLORRANGE=FULL");
    for (int code = 0; code < levels.length; code++) {
      levels[code] = fullRange ? code / 255f : (code - 16) / 219f;
      differences[code] = (code - 128) / (fullRange ? 127.5f : 112);
    }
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
    float[][] row = new float[Frame.COLOURS][width];
    for (int y = 0; y < height; y++) {
      int chromaRow = y / down * chromaWidth;
      for (int x = 0; x < width; x++) {
        int chroma = chromaRow + (x >> across - 1);
        float level = levels[luma[y * width + x] & 0xFF];
        float r =
            chromaSize == 0
                ? 0
                : differences[red[chroma] & 0xFF] * (float) (1 - Y4mWriter.RED_SHARE);
        float b =
            chromaSize == 0
                ? 0
                : differences[blue[chroma] & 0xFF] * (float) (1 - Y4mWriter.BLUE_SHARE);
        row[0][x] = level + r;
        row[1][x] =
            level
                - (float) (Y4mWriter.RED_SHARE / Y4mWriter.GREEN_SHARE) * r
                - (float) (Y4mWriter.BLUE_SHARE / Y4mWriter.GREEN_SHARE) * b;
        row[2][x] = level + b;
      }
      frame.add(y, row);
    }
    return Optional.of(frame.frame());
  }

  private byte[] plane(int size) throws IOException {
    byte[] bytes = in.readNBytes(size);
    if (bytes.length < size) {
      throw new IOException("it ends in the middle of a frame");
    }
    return bytes;
  }
}
