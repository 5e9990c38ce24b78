package org.backporch.cli.tests;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.testing.SharedSignals;

/** Short ways to run a model on a file. */
final class Runs {
  private Runs() {}

  static Path given(String name) {
    return SharedSignals.file("cases/files/" + name);
  }

  static Invocation of(List<?> first, Object... more) {
    return Invocation.of(Stream.concat(first.stream(), Stream.of(more)).toArray());
  }

  /** Through a model that only copies its input, at 16 MHz unless that is set. */
  static Invocation copy(Object file, Object... more) {
    return of(
        List.of("run", given("pass.porch"), "--in", "video=" + file, "--out", "copy=f32:-"), more);
  }

  static float[] floats(Invocation run) {
    float[] values = new float[run.expect(0).bytes().length / Float.BYTES];
    ByteBuffer.wrap(run.bytes()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
    return values;
  }

  /** Through a camera and a monitor, as raw frames. */
  static Invocation mirror(Object file, int lines, Object... more) {
    return of(
        List.of(
            "run",
            given("mirror.porch"),
            "--set",
            "lines=" + lines,
            "--in",
            "scene=" + file,
            "--out",
            "picture=rgb24:-"),
        more);
  }

  /** The red of one column, a third of the way across, for each row of each frame. */
  static int[][] rows(Invocation mirrored, int lines) {
    int width = lines == 625 ? 768 : 648;
    int height = width * 3 / 4;
    byte[] bytes = mirrored.expect(0).bytes();
    int[][] rows = new int[bytes.length / (3 * width * height)][height];
    for (int row = 0; row < rows.length * height; row++) {
      rows[row / height][row % height] = bytes[3 * (row * width + width / 3)] & 0xFF;
    }
    return rows;
  }
}
