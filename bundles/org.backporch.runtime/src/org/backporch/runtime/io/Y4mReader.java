package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.Shot;

/** Reads YUV4MPEG2 of 8 to 16 bits, as BT.601. */
public final class Y4mReader implements FilmReader {
  private static final int MAX_HEADER = 1024;
  private static final Pattern COLOUR_SPACE =
      Pattern.compile("(420|411|422|444|mono)(?:jpeg|mpeg2|paldv|p?(9|1[0246]))?");
  private static final Pattern FRAME_RATE = Pattern.compile("(\\d{1,9}):(\\d{1,9})");

  private final InputStream in;
  private final int width;
  private final int height;
  private final OptionalDouble frameRate;
  private final FieldOrder order;

  /** The pixels that share one colour value, or 0 across for grey. */
  private final int across;

  private final int down;
  private final int bytesPerValue;
  private final float[] levels;
  private final float[] differences;

  public Y4mReader(InputStream in) throws IOException {
    this(in, FileSettings.NONE);
  }

  public Y4mReader(InputStream in, FileSettings settings) throws IOException {
    this.in = in;
    List<String> words = List.of(line().orElse("").split(" ", -1));
    if (!words.get(0).equals("YUV4MPEG2")) {
      throw new IOException("it is not a Y4M file");
    }
    width = size(words, "W");
    height = size(words, "H");
    StillFormat.requireSize(width, height, ShotBuilder.MOST_PIXELS);
    frameRate = frameRate(words);
    order = settings.order().isPresent() ? settings.order().get() : order(words);
    String colourSpace = field(words, "C").orElse("420");
    Matcher space = COLOUR_SPACE.matcher(colourSpace);
    if (!space.matches()) {
      throw new IOException(
          "its colour space is "
              + Texts.quoted(colourSpace)
              + "; convert it to 420, 411, 422, 444 or mono");
    }
    across = Map.of("mono", 0, "444", 1, "411", 4).getOrDefault(space.group(1), 2);
    down = space.group(1).equals("420") ? 2 : 1;
    int bits = space.group(2) == null ? Byte.SIZE : Integer.parseInt(space.group(2));
    bytesPerValue = bits > Byte.SIZE ? 2 : 1;
    levels = new float[1 << bits];
    differences = new float[levels.length];
    boolean fullRange = words.contains("XCOLORRANGE=FULL");
    float highest = levels.length - 1;
    float step = levels.length / 256f;
    for (int code = 0; code < levels.length; code++) {
      levels[code] = fullRange ? code / highest : (code / step - 16) / 219;
      differences[code] = (code - levels.length / 2) / (fullRange ? highest / 2 : 112 * step);
    }
  }

  /** 0:0 means that it is not known. */
  private static OptionalDouble frameRate(List<String> words) throws IOException {
    String text = field(words, "F").orElse("0:0");
    Matcher parts = FRAME_RATE.matcher(text);
    if (!parts.matches()) {
      throw new IOException(
          "its frame rate is " + Texts.quoted(text) + ", where one such as 25:1 belongs");
    }
    return DoubleStream.of(Double.parseDouble(parts.group(1)) / Double.parseDouble(parts.group(2)))
        .filter(rate -> rate > 0 && Double.isFinite(rate))
        .findFirst();
  }

  private static FieldOrder order(List<String> words) throws Unsettled {
    return switch (field(words, "I").orElse("p")) {
      case "t" -> FieldOrder.TOP;
      case "b" -> FieldOrder.BOTTOM;
      case "m" ->
          throw new Unsettled(
              "its field order changes from frame to frame; choose one for all",
              FileOption.ORDER,
              "top or bottom");
      default -> FieldOrder.PROGRESSIVE;
    };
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

  @Override
  public OptionalDouble frameRate() {
    return frameRate;
  }

  /** Empty after the last frame. */
  public Optional<Frame> next() throws IOException {
    return next(false).stream().map(Shot::rows).findFirst();
  }

  @Override
  public List<Shot> next(boolean inFields) throws IOException {
    Optional<String> marker = line();
    if (marker.isEmpty()) {
      return List.of();
    } else if (!marker.get().startsWith("FRAME")) {
      throw new IOException("a frame does not begin with FRAME");
    }
    int chromaWidth = across == 0 ? 0 : (width + across - 1) / across;
    int chromaHeight = (height + down - 1) / down;
    byte[] luma = plane(width * height);
    byte[] blue = plane(chromaWidth * chromaHeight);
    byte[] red = plane(chromaWidth * chromaHeight);
    ShotBuilder frame = new ShotBuilder(width, height, inFields ? order : FieldOrder.PROGRESSIVE);
    float[][] row = new float[Frame.COLOURS][width];
    int shift = Integer.numberOfTrailingZeros(across);
    for (int y = 0; y < height; y++) {
      // In an interlaced film, the rows that share a colour value are of one field.
      int shared = down == 2 && order != FieldOrder.PROGRESSIVE ? y / 4 * 2 + y % 2 : y / down;
      int chromaRow = Math.min(shared, chromaHeight - 1) * chromaWidth;
      for (int x = 0; x < width; x++) {
        int chroma = chromaRow + (x >> shift);
        float level = levels[code(luma, y * width + x)];
        float r =
            across == 0 ? 0 : differences[code(red, chroma)] * (float) (1 - Y4mWriter.RED_SHARE);
        float b =
            across == 0 ? 0 : differences[code(blue, chroma)] * (float) (1 - Y4mWriter.BLUE_SHARE);
        row[0][x] = level + r;
        row[1][x] =
            level
                - (float) (Y4mWriter.RED_SHARE / Y4mWriter.GREEN_SHARE) * r
                - (float) (Y4mWriter.BLUE_SHARE / Y4mWriter.GREEN_SHARE) * b;
        row[2][x] = level + b;
      }
      frame.add(y, row);
    }
    return frame.shots();
  }

  private int code(byte[] plane, int index) throws IOException {
    if (bytesPerValue == 1) {
      return plane[index] & 0xFF;
    }
    int code = plane[2 * index] & 0xFF | (plane[2 * index + 1] & 0xFF) << Byte.SIZE;
    if (code >= levels.length) {
      throw new IOException(
          "it has the value " + code + ", which has more bits than its header says");
    }
    return code;
  }

  private byte[] plane(int values) throws IOException {
    byte[] bytes = in.readNBytes(values * bytesPerValue);
    if (bytes.length < values * bytesPerValue) {
      throw new IOException("it ends in the middle of a frame");
    }
    return bytes;
  }
}
