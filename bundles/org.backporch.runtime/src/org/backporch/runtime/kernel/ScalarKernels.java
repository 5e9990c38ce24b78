package org.backporch.runtime.kernel;

/** The kernels as plain loops. */
final class ScalarKernels implements Kernels {
  @Override
  public void fir(float[] weights, float[] in, int offset, float[] out, int from, int to) {
    spacedFir(weights, 1, in, offset, out, from, to);
  }

  @Override
  public void spacedFir(
      float[] weights, int spacing, float[] in, int offset, float[] out, int from, int to) {
    // Eight sums at once hide the latency of the additions.
    for (int i = from; i < to; i += 8) {
      float s0 = 0;
      float s1 = 0;
      float s2 = 0;
      float s3 = 0;
      float s4 = 0;
      float s5 = 0;
      float s6 = 0;
      float s7 = 0;
      for (int k = 0; k < weights.length; k = Taps.next(k, weights.length)) {
        int at = i + offset - k * spacing;
        float weight = weights[k];
        s0 += in[at] * weight;
        s1 += in[at + 1] * weight;
        s2 += in[at + 2] * weight;
        s3 += in[at + 3] * weight;
        s4 += in[at + 4] * weight;
        s5 += in[at + 5] * weight;
        s6 += in[at + 6] * weight;
        s7 += in[at + 7] * weight;
      }
      out[i] = s0;
      out[i + 1] = s1;
      out[i + 2] = s2;
      out[i + 3] = s3;
      out[i + 4] = s4;
      out[i + 5] = s5;
      out[i + 6] = s6;
      out[i + 7] = s7;
    }
  }

  @Override
  public void recur(float back1, float back2, float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] =
          values[i]
              - values[i - 2 * RECURSION] * back2
              + Series.FLUSH
              - values[i - RECURSION] * back1
              - Series.FLUSH;
    }
  }

  @Override
  public void mix(float a, float[] first, float b, float[] second, float[] out, int from, int to) {
    for (int k = 0; k < to - from; k++) {
      out[from + k] = first[k] * a + second[k] * b;
    }
  }

  @Override
  public void cubic(float[] in, int at, float t, float drift, float[] out, int from, int to) {
    for (int k = 0; k < to - from; k++) {
      // As differences from the second point, so that a flat row stays exactly flat.
      float near = in[at + k + 1];
      float before = in[at + k] - near;
      float after = in[at + k + 2] - near;
      float beyond = in[at + k + 3] - near;
      float share = k * drift + t;
      float third = beyond - before - after * 3;
      float second = before + after - third;
      out[from + k] = ((third * share + second) * share + (after - before)) * (share * 0.5f) + near;
    }
  }

  @Override
  public int firstOutside(float low, float high, float[] in, int from, int to) {
    int i = from;
    while (i < to && in[i] >= low && in[i] <= high) {
      i++;
    }
    return i;
  }

  @Override
  public int toCodes(float scale, int zero, int lowest, float[] in, short[] codes, int count) {
    return toCodes(scale, zero, lowest, in, codes, 0, count);
  }

  /** The low bits of the rounded sum are the code. */
  static int toCodes(
      float scale, int zero, int lowest, float[] in, short[] codes, int from, int to) {
    int used = 0;
    for (int i = from; i < to; i++) {
      int code =
          Float.floatToRawIntBits(in[i] * scale + Series.ROUNDER) - Series.ROUNDER_BITS + zero;
      codes[i] = (short) code;
      used |= code - lowest;
    }
    return used;
  }

  @Override
  public void fromCodes(float scale, short[] codes, float[] out, int count) {
    fromCodes(scale, codes, out, 0, count);
  }

  static void fromCodes(float scale, short[] codes, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (Float.intBitsToFloat(Series.ROUNDER_BITS + codes[i]) - Series.ROUNDER) / scale;
    }
  }

  @Override
  public void ramp(float first, float step, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (i - from) * step + first;
    }
  }

  @Override
  public void sin(float[] turns, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      float part = turns[i] - (turns[i] + Series.ROUNDER - Series.ROUNDER);
      float x = Math.max(Math.min(part, 0.5f - part), -0.5f - part);
      float square = x * x;
      float sum = (square * Series.SIN11 + Series.SIN9) * square + Series.SIN7;
      out[i] = (((sum * square + Series.SIN5) * square + Series.SIN3) * square + Series.SIN1) * x;
    }
  }

  @Override
  public void atan2(float[] y, float[] x, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      float across = Math.abs(x[i]);
      float up = Math.abs(y[i]);
      float small = Math.min(across, up);
      float large = Math.max(across, up);
      boolean folded = small > large * Series.TAN_SIXTEENTH_TURN;
      float t =
          (folded ? small - large : small)
              / Math.max(folded ? small + large : large, Float.MIN_NORMAL);
      float square = t * t;
      float sum =
          ((square * Series.ATAN13 + Series.ATAN11) * square + Series.ATAN9) * square
              + Series.ATAN7;
      float angle =
          (((sum * square + Series.ATAN5) * square + Series.ATAN3) * square + Series.ATAN1) * t;
      angle = folded ? angle + 0.125f : angle;
      angle = up > across ? 0.25f - angle : angle;
      angle = x[i] < 0 ? 0.5f - angle : angle;
      out[i] = y[i] < 0 ? -angle : angle;
    }
  }

  @Override
  public void floor(float[] in, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (float) Math.floor(in[i]);
    }
  }
}
