package org.backporch.runtime.io;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.backporch.runtime.picture.Frame;

/** PNG and JPEG pictures. Code values are taken as they are, and transparency as black. */
public final class StillFormat {
  private static final long MAX_PIXELS = 250_000_000;
  private static final int LONGEST_SIDE = 1 << 20;

  /** Of a larger picture, only every second or third row and column is decoded. */
  private static final double DECODED_PIXELS = 16_000_000;

  /** The JPEG decoder only warns of these, and paints the rest of the picture grey. */
  private static final Pattern LOST_PIXELS =
      Pattern.compile("(?i)truncated|premature end|bad huffman|instead of RST");

  private StillFormat() {}

  public static Frame read(InputStream in) throws IOException {
    try (ImageInputStream bytes = new MemoryCacheImageInputStream(in)) {
      Orientation orientation = Orientation.of(bytes);
      Iterator<ImageReader> readers = ImageIO.getImageReaders(bytes);
      if (!readers.hasNext()) {
        throw new IOException("it is not a PNG or JPEG picture");
      }
      ImageReader reader = readers.next();
      reader.setInput(bytes);
      int width = reader.getWidth(0);
      int height = reader.getHeight(0);
      requireSize(width, height, MAX_PIXELS);
      int stride = (int) Math.ceil(Math.sqrt((double) width * height / DECODED_PIXELS));
      ImageReadParam thinned = reader.getDefaultReadParam();
      thinned.setSourceSubsampling(stride, stride, 0, 0);
      List<String> warnings = new ArrayList<>();
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      BufferedImage image = reader.read(0, thinned);
      if (warnings.stream().anyMatch(LOST_PIXELS.asPredicate())) {
        throw new javax.imageio.IIOException(warnings.toString());
      }
      return orientation.applyTo(frameOf(image));
    } catch (RuntimeException | javax.imageio.IIOException damaged) {
      throw new IOException("the picture is damaged or cut short", damaged);
    }
  }

  static void requireSize(int width, int height, long mostPixels) throws IOException {
    if (Math.min(width, height) < 1
        || Math.max(width, height) > LONGEST_SIDE
        || (long) width * height > mostPixels) {
      throw new IOException(
          "it is "
              + width
              + " by "
              + height
              + ", and may have 1 to "
              + mostPixels
              + " pixels, at most "
              + LONGEST_SIDE
              + " to a side");
    }
  }

  /**
   * From the raster, because {@code getRGB} would put grey and 16-bit values through a gamma curve.
   */
  private static Frame frameOf(BufferedImage source) throws IOException {
    BufferedImage image =
        source.getColorModel() instanceof IndexColorModel palette
            ? palette.convertToIntDiscrete(source.getRaster(), true)
            : source;
    ColorModel model = image.getColorModel();
    int colours = model.getNumColorComponents();
    if (colours > Frame.COLOURS) {
      throw new IOException("it is in printing inks; save it as RGB");
    }
    Reduction frame = new Reduction(image.getWidth(), image.getHeight());
    int bands = model.getNumComponents();
    int[] codes = new int[image.getWidth() * bands];
    float[][] row = new float[Frame.COLOURS][image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getPixels(0, y, image.getWidth(), 1, codes);
      for (int colour = 0; colour < Frame.COLOURS; colour++) {
        int band = Math.min(colour, colours - 1);
        for (int x = 0; x < image.getWidth(); x++) {
          double opacity =
              model.hasAlpha() ? codes[x * bands + colours] / fullScale(model, colours) : 1;
          row[colour][x] = (float) (opacity * codes[x * bands + band] / fullScale(model, band));
        }
      }
      frame.add(y, row);
    }
    return frame.frame();
  }

  private static double fullScale(ColorModel model, int band) {
    return (1 << model.getComponentSize(band)) - 1;
  }

  public static BufferedImage imageOf(Frame frame) {
    BufferedImage image =
        new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        image.setRGB(
            x,
            y,
            Frame.code(frame.get(0, x, y)) << 16
                | Frame.code(frame.get(1, x, y)) << 8
                | Frame.code(frame.get(2, x, y)));
      }
    }
    return image;
  }

  public static void writePng(Frame frame, OutputStream out) throws IOException {
    try (MemoryCacheImageOutputStream bytes = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(imageOf(frame), "png", bytes);
    }
  }
}
