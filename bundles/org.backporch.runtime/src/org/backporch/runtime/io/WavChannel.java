package org.backporch.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalLong;
import org.backporch.runtime.Simulator;

/** The bytes of one channel's samples, taken from frames that hold every channel's. */
final class WavChannel extends InputStream {
  private final InputStream in;
  private final OptionalLong length;
  private final int width;
  private final int channel;
  private final int frame;
  private final byte[] frames;
  private long done;
  private int ready;
  private int given;

  /** Without a length in bytes, it reads to the end. Channels count from 0. */
  WavChannel(InputStream in, OptionalLong length, int width, int channel, int channels) {
    this.in = in;
    this.length = length;
    this.width = width;
    this.channel = channel;
    frame = width * channels;
    frames = new byte[frame * Simulator.BLOCK];
  }

  @Override
  public int read() throws IOException {
    return given < ready || fill() ? frames[given++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int count) throws IOException {
    if (count > 0 && given == ready && !fill()) {
      return -1;
    }
    int part = Math.min(count, ready - given);
    System.arraycopy(frames, given, bytes, offset, part);
    given += part;
    return part;
  }

  private boolean fill() throws IOException {
    int wanted = (int) Math.min(frames.length, length.orElse(Long.MAX_VALUE) - done);
    int read = in.readNBytes(frames, 0, wanted);
    done += read;
    // A chunk of an odd length ends with one byte of padding.
    boolean padded =
        length.isEmpty() && read % frame == 1 && done % 2 == 0 && frames[read - 1] == 0;
    if (read < wanted && length.isPresent()) {
      throw new IOException(
          "it is cut short, with "
              + done / frame
              + " of its "
              + length.getAsLong() / frame
              + " samples");
    } else if (read % frame != 0 && !padded) {
      throw new IOException("it ends in the middle of a sample");
    }
    for (int index = 0; frame > width && index < read / frame; index++) {
      System.arraycopy(frames, index * frame + channel * width, frames, index * width, width);
    }
    given = 0;
    ready = read / frame * width;
    return ready > 0;
  }
}
