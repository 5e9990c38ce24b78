package org.backporch.runtime.kernel;

/** The kernels as plain loops. */
final class ScalarKernels implements Kernels {
  @Override
  public void fir(float[] weights, float[] in, int offset, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      float sum = 0;
      for (int k = 0; k < weights.length; k++) {
        sum += in[i + offset - k] * weights[k];
      }
      out[i] = sum;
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
