package org.backporch.runtime.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, with lanes across samples. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final float[] LANE_NUMBERS = new float[LANES];

  static {
    for (int lane = 0; lane < LANES; lane++) {
      LANE_NUMBERS[lane] = lane;
    }
  }

  private VectorKernels() {}

  static Kernels create() {
    return new VectorKernels();
  }

  @Override
  public void fir(float[] weights, float[] in, int offset, float[] out, int from, int to) {
    int i = from;
    // Four sums at once hide the latency of the additions.
    for (; i + 3 * LANES < to; i += 4 * LANES) {
      FloatVector a = FloatVector.zero(SPECIES);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int k = 0; k < weights.length; k++) {
        FloatVector weight = FloatVector.broadcast(SPECIES, weights[k]);
        int at = i + offset - k;
        a = a.add(FloatVector.fromArray(SPECIES, in, at).mul(weight));
        b = b.add(FloatVector.fromArray(SPECIES, in, at + LANES).mul(weight));
        c = c.add(FloatVector.fromArray(SPECIES, in, at + 2 * LANES).mul(weight));
        d = d.add(FloatVector.fromArray(SPECIES, in, at + 3 * LANES).mul(weight));
      }
      a.intoArray(out, i);
      b.intoArray(out, i + LANES);
      c.intoArray(out, i + 2 * LANES);
      d.intoArray(out, i + 3 * LANES);
    }
    firTail(weights, in, offset, out, i, to);
  }

  private static void firTail(
      float[] weights, float[] in, int offset, float[] out, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int k = 0; k < weights.length; k++) {
        sum = sum.add(FloatVector.fromArray(SPECIES, in, i + offset - k).mul(weights[k]));
      }
      sum.intoArray(out, i);
    }
  }

  @Override
  public void ramp(float first, float step, float[] out, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector.fromArray(SPECIES, LANE_NUMBERS, 0)
          .add(i - from)
          .mul(step)
          .add(first)
          .intoArray(out, i);
    }
  }

  @Override
  public void sin(float[] turns, float[] out, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector angle = FloatVector.fromArray(SPECIES, turns, i);
      FloatVector part = angle.sub(angle.add(Series.ROUNDER).sub(Series.ROUNDER));
      FloatVector x = part.min(part.neg().add(0.5f)).max(part.neg().sub(0.5f));
      FloatVector square = x.mul(x);
      FloatVector sum = square.mul(Series.SIN11).add(Series.SIN9).mul(square).add(Series.SIN7);
      sum.mul(square)
          .add(Series.SIN5)
          .mul(square)
          .add(Series.SIN3)
          .mul(square)
          .add(Series.SIN1)
          .mul(x)
          .intoArray(out, i);
    }
  }

  @Override
  public void atan2(float[] y, float[] x, float[] out, int from, int to) {
    // In two passes: as one method it outgrows what the JIT will inline, and vectors get boxed.
    firstOctant(y, x, out, from, to);
    for (int i = from; i < to; i += LANES) {
      FloatVector across = FloatVector.fromArray(SPECIES, x, i);
      FloatVector up = FloatVector.fromArray(SPECIES, y, i);
      FloatVector angle = FloatVector.fromArray(SPECIES, out, i);
      angle =
          angle.blend(angle.neg().add(0.25f), up.abs().compare(VectorOperators.GT, across.abs()));
      angle = angle.blend(angle.neg().add(0.5f), across.compare(VectorOperators.LT, 0f));
      angle.blend(angle.neg(), up.compare(VectorOperators.LT, 0f)).intoArray(out, i);
    }
  }

  private static void firstOctant(float[] y, float[] x, float[] out, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector across = FloatVector.fromArray(SPECIES, x, i).abs();
      FloatVector up = FloatVector.fromArray(SPECIES, y, i).abs();
      FloatVector small = across.min(up);
      FloatVector large = across.max(up);
      VectorMask<Float> folded =
          small.compare(VectorOperators.GT, large.mul(Series.TAN_SIXTEENTH_TURN));
      FloatVector t =
          small
              .blend(small.sub(large), folded)
              .div(large.blend(small.add(large), folded).max(Float.MIN_NORMAL));
      FloatVector square = t.mul(t);
      FloatVector sum =
          square
              .mul(Series.ATAN13)
              .add(Series.ATAN11)
              .mul(square)
              .add(Series.ATAN9)
              .mul(square)
              .add(Series.ATAN7);
      FloatVector angle =
          sum.mul(square)
              .add(Series.ATAN5)
              .mul(square)
              .add(Series.ATAN3)
              .mul(square)
              .add(Series.ATAN1)
              .mul(t);
      angle.blend(angle.add(0.125f), folded).intoArray(out, i);
    }
  }

  @Override
  public void floor(float[] in, float[] out, int from, int to) {
    boolean large = false;
    for (int i = from; i < to; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, in, i);
      FloatVector nearest = x.add(Series.ROUNDER).sub(Series.ROUNDER);
      FloatVector below = nearest.blend(nearest.sub(1f), nearest.compare(VectorOperators.GT, x));
      below.blend(x, x.compare(VectorOperators.EQ, below)).intoArray(out, i);
      large |= x.abs().compare(VectorOperators.GE, Series.ROUNDING_LIMIT).anyTrue();
    }
    if (large) {
      SCALAR.floor(in, out, from, to);
    }
  }
}
