package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Joins a {@code .tbc} file's fields into one signal, without the lines that pad them. */
final class TbcReader implements SignalReader {
  private final InputStream in;
  private final TbcMetadata metadata;
  private final double zero;
  private final double codesPerVolt;
  private final ByteBuffer line;
  private int field;
  private int lineInField;

  TbcReader(InputStream in, TbcMetadata metadata, double zero, double codesPerVolt) {
    this.in = in;
    this.metadata = metadata;
    this.zero = zero;
    this.codesPerVolt = codesPerVolt;
    line =
        ByteBuffer.allocate(Short.BYTES * metadata.width()).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  }

  @Override
  public int read(float[] buffer, int count) throws IOException {
    int filled = 0;
    while (filled < count && (line.hasRemaining() || nextLine())) {
      buffer[filled++] = (float) ((line.getChar() - zero) / codesPerVolt);
    }
    return filled;
  }

  private boolean nextLine() throws IOException {
    int length = in.readNBytes(line.array(), 0, line.capacity());
    if (length == 0 && lineInField == 0 && field >= metadata.fields()) {
      return false;
    } else if (length < line.capacity()) {
      throw new IOException(
          "it is cut short in line "
              + (lineInField + 1)
              + " of field "
              + (field + 1)
              + ", and its metadata counts "
              + metadata.fields()
              + " fields");
    }
    boolean last = ++lineInField == metadata.system().height();
    boolean padding = last && !metadata.isFirstField(field);
    if (last) {
      field++;
      lineInField = 0;
    }
    line.clear().limit(padding ? 0 : length);
    return !padding || nextLine();
  }
}
