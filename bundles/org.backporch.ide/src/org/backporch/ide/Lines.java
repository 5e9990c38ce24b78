package org.backporch.ide;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Converts between offsets and lines and columns, all counted from 0. */
public final class Lines {
  private static final Pattern BREAK = Pattern.compile("\r\n|\r|\n");

  private final int[] starts;
  private final int length;

  public Lines(String text) {
    starts =
        IntStream.concat(
                IntStream.of(0),
                BREAK.matcher(text).results().mapToInt(java.util.regex.MatchResult::end))
            .toArray();
    length = text.length();
  }

  public int offsetOf(int line, int column) {
    return line >= starts.length ? length : Math.min(length, starts[line] + column);
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 2;
  }

  public int columnOf(int offset) {
    return offset - starts[lineOf(offset)];
  }
}
