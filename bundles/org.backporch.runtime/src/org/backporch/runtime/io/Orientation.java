package org.backporch.runtime.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import javax.imageio.stream.ImageInputStream;
import org.backporch.runtime.picture.Frame;

/** How a camera was held, as a JPEG's Exif data says. */
record Orientation(boolean transposed, boolean mirroredAcross, boolean mirroredDown) {
  static final Orientation UPRIGHT = new Orientation(false, false, false);

  private static final int START = 0xFFD8;
  private static final int EXIF = 0xFFE1;
  private static final int SCAN = 0xFFDA;
  private static final int MOST_SEGMENTS = 256;
  private static final int TAG = 0x0112;
  private static final int ENTRY_BYTES = 12;
  private static final String EXIF_NAME = "Exif\0\0";

  /** It leaves the stream at its start. Anything but a JPEG with a sound tag is upright. */
  static Orientation of(ImageInputStream in) throws IOException {
    try {
      boolean jpeg = in.readUnsignedShort() == START;
      for (int segment = 0; jpeg && segment < MOST_SEGMENTS; segment++) {
        int marker = in.readUnsignedShort();
        byte[] body =
            new byte[marker == SCAN ? 0 : Math.max(0, in.readUnsignedShort() - Short.BYTES)];
        in.readFully(body);
        if (marker == EXIF && new String(body, StandardCharsets.ISO_8859_1).startsWith(EXIF_NAME)) {
          return inExif(ByteBuffer.wrap(body).position(EXIF_NAME.length()).slice());
        }
        jpeg = marker != SCAN && marker >> Byte.SIZE == 0xFF;
      }
      return UPRIGHT;
    } catch (EOFException | IndexOutOfBoundsException damaged) {
      // The decoder judges whether the picture itself is whole.
      return UPRIGHT;
    } finally {
      in.seek(0);
    }
  }

  private static Orientation inExif(ByteBuffer tiff) {
    tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = tiff.getInt(4);
    for (int entry = 0; entry < tiff.getChar(directory); entry++) {
      int at = directory + Short.BYTES + entry * ENTRY_BYTES;
      int value = tiff.getChar(at + 8);
      if (tiff.getChar(at) == TAG && value >= 1 && value <= 8) {
        return new Orientation(
            value > 4, Set.of(2, 3, 7, 8).contains(value), Set.of(3, 4, 6, 7).contains(value));
      }
    }
    return UPRIGHT;
  }

  /** The picture as it is meant to be seen. The mirrors act on the stored one. */
  Frame applyTo(Frame stored) {
    if (equals(UPRIGHT)) {
      return stored;
    }
    Frame seen =
        transposed
            ? new Frame(stored.height(), stored.width())
            : new Frame(stored.width(), stored.height());
    for (int colour = 0; colour < Frame.COLOURS; colour++) {
      for (int y = 0; y < stored.height(); y++) {
        for (int x = 0; x < stored.width(); x++) {
          float value =
              stored.get(
                  colour,
                  mirroredAcross ? stored.width() - 1 - x : x,
                  mirroredDown ? stored.height() - 1 - y : y);
          seen.set(colour, transposed ? y : x, transposed ? x : y, value);
        }
      }
    }
    return seen;
  }
}
