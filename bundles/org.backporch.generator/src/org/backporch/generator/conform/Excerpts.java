package org.backporch.generator.conform;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.Circuit;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.Simulator;

/** Keeps the recent past of a signal, so that the moment of a departure can be drawn afterwards. */
final class Excerpts {
  private static final int LONGEST_LINE = 1 << 14;
  private static final int WITHOUT_RASTER = 820;

  /** Pulses are counted well after the field sync that holds them. */
  private static final int LINES_BEFORE = 36;

  private static final double LINES_IN_EXCERPT = 1.25;

  /** Positions are in samples from the start of the signal. */
  record Moment(String title, long position, long lineStart) {}

  private record Kept(Moment moment, Surroundings lines) {}

  private final Quantity sampleRate;
  private final int line;
  private final int after;
  private final List<float[]> buffers;
  private final List<float[]> rings;
  private final Map<Object, Moment> wanted = new LinkedHashMap<>();
  private final Map<Object, Kept> kept = new LinkedHashMap<>();
  private long position;

  /** The buffers are a simulator's outputs. */
  Excerpts(Circuit circuit, List<float[]> buffers) {
    this.buffers = buffers;
    sampleRate = circuit.graph().sampleRate();
    line =
        circuit
            .scanning()
            .map(
                raster ->
                    (int) Math.min(LONGEST_LINE, 1 + raster.line().times(sampleRate).toDouble()))
            .orElse(WITHOUT_RASTER);
    after = (int) (LINES_IN_EXCERPT * line);
    rings =
        buffers.stream()
            .map(buffer -> new float[LINES_BEFORE * line + after + 2 * Simulator.BLOCK])
            .toList();
  }

  /** Takes the block that has just run. */
  void add(int count) {
    for (int channel = 0; channel < rings.size(); channel++) {
      float[] ring = rings.get(channel);
      int at = (int) (position % ring.length);
      int first = Math.min(count, ring.length - at);
      System.arraycopy(buffers.get(channel), 0, ring, at, first);
      System.arraycopy(buffers.get(channel), first, ring, 0, count - first);
    }
    position += count;
    copyUpTo(position - after);
  }

  /** A moment of the last block. It replaces any other of the same key. */
  void keep(Object key, Moment moment) {
    wanted.put(key, moment);
  }

  /** After the last block, when nothing more will follow any moment. */
  void finish() {
    copyUpTo(Long.MAX_VALUE);
  }

  private void copyUpTo(long latest) {
    wanted.forEach(
        (key, moment) -> {
          if (moment.position <= latest) {
            long start = moment.position - LINES_BEFORE * line;
            long end = Math.min(position, moment.position + after);
            kept.put(
                key,
                new Kept(
                    moment,
                    new Surroundings(
                        rings.stream().map(ring -> copy(ring, start, end)).toList(),
                        sampleRate,
                        LINES_BEFORE * line,
                        (int) Math.max(0, moment.lineStart - start))));
          }
        });
    wanted.values().removeIf(moment -> moment.position <= latest);
  }

  private static float[] copy(float[] ring, long start, long end) {
    float[] values = new float[(int) (end - start)];
    for (long at = Math.max(0, start); at < end; ) {
      int from = (int) (at % ring.length);
      int count = (int) Math.min(end - at, ring.length - from);
      System.arraycopy(ring, from, values, (int) (at - start), count);
      at += count;
    }
    return values;
  }

  Optional<Surroundings> around(Object key) {
    return Optional.ofNullable(kept.get(key)).map(Kept::lines);
  }

  /** What led up to each moment. */
  List<Excerpt> all() {
    return kept.values().stream()
        .map(
            each -> {
              int end = each.lines.moment() + 1;
              return new Excerpt(
                  each.moment.title,
                  Quantity.of(each.moment.position + 1 - after).over(sampleRate),
                  sampleRate,
                  Arrays.copyOfRange(each.lines.signal(), end - after, end));
            })
        .toList();
  }
}
