package org.backporch.generator.conform;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.Circuit;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.Simulator;

/** Keeps the recent past of a signal, so that the moment of a departure can be drawn afterwards. */
final class Excerpts {
  private static final int LONGEST = 1 << 15;
  private static final int WITHOUT_RASTER = 1024;
  private static final double LINES = 1.25;

  private final Quantity sampleRate;
  private final int length;
  private final float[] recent;
  private final Map<String, Excerpt> kept = new LinkedHashMap<>();
  private long position;

  Excerpts(Circuit circuit) {
    sampleRate = circuit.graph().sampleRate();
    length =
        circuit
            .scanning()
            .map(
                raster ->
                    (int) Math.min(LONGEST, 1 + LINES * raster.line().times(sampleRate).toDouble()))
            .orElse(WITHOUT_RASTER);
    recent = new float[length + Simulator.BLOCK];
  }

  void add(float[] block, int count) {
    System.arraycopy(recent, count, recent, 0, recent.length - count);
    System.arraycopy(block, 0, recent, recent.length - count, count);
    position += count;
  }

  /** What led up to a sample of the last block. It replaces any excerpt of the same key. */
  void keep(String key, String title, long sample) {
    int end = (int) (recent.length - (position - 1 - sample));
    kept.put(
        key,
        new Excerpt(
            title,
            Quantity.of(sample + 1 - length).over(sampleRate),
            sampleRate,
            Arrays.copyOfRange(recent, end - length, end)));
  }

  List<Excerpt> all() {
    return List.copyOf(kept.values());
  }
}
