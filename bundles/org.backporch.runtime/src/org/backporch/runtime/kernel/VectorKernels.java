package org.backporch.runtime.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, with lanes across samples. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > RECURSION
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> CODES =
      VectorSpecies.of(
          short.class, VectorShape.forBitSize(Math.max(64, SPECIES.vectorBitSize() / 2)));
  private static final VectorSpecies<Integer> WHOLE = SPECIES.withLanes(int.class);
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
    if (weights.length <= RECURSION) {
      spacedFir(weights, 1, in, offset, out, from, to);
      return;
    }
    for (int first = from; first < to; first += 4 * RECURSION) {
      for (int i = first; i < first + RECURSION; i += LANES) {
        pairedTaps(weights, in, i + offset, out, i);
      }
    }
  }

  /** Loads are the limit. Taps 16 apart share them, between sums that are 16 apart. */
  private static void pairedTaps(float[] weights, float[] in, int newest, float[] out, int i) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    int pairs = Taps.pairs(weights.length);
    for (int pair = 0; pair < pairs; pair++) {
      int k = Taps.nearer(pair);
      int at = newest - k;
      FloatVector near = FloatVector.broadcast(SPECIES, weights[k]);
      FloatVector far = FloatVector.broadcast(SPECIES, weights[k + RECURSION]);
      FloatVector p = FloatVector.fromArray(SPECIES, in, at);
      FloatVector q = FloatVector.fromArray(SPECIES, in, at + RECURSION);
      FloatVector r = FloatVector.fromArray(SPECIES, in, at + 2 * RECURSION);
      a = a.add(p.mul(near)).add(FloatVector.fromArray(SPECIES, in, at - RECURSION).mul(far));
      b = b.add(q.mul(near)).add(p.mul(far));
      c = c.add(r.mul(near)).add(q.mul(far));
      d = d.add(FloatVector.fromArray(SPECIES, in, at + 3 * RECURSION).mul(near)).add(r.mul(far));
    }
    for (int k = Taps.nearer(pairs), end = k + weights.length - 2 * pairs; k < end; k++) {
      FloatVector weight = FloatVector.broadcast(SPECIES, weights[k]);
      a = a.add(FloatVector.fromArray(SPECIES, in, newest - k).mul(weight));
      b = b.add(FloatVector.fromArray(SPECIES, in, newest - k + RECURSION).mul(weight));
      c = c.add(FloatVector.fromArray(SPECIES, in, newest - k + 2 * RECURSION).mul(weight));
      d = d.add(FloatVector.fromArray(SPECIES, in, newest - k + 3 * RECURSION).mul(weight));
    }
    a.intoArray(out, i);
    b.intoArray(out, i + RECURSION);
    c.intoArray(out, i + 2 * RECURSION);
    d.intoArray(out, i + 3 * RECURSION);
  }

  @Override
  public void spacedFir(
      float[] weights, int spacing, float[] in, int offset, float[] out, int from, int to) {
    // Four sums at once hide the latency of the additions.
    for (int i = from; i < to; i += 4 * LANES) {
      FloatVector a = FloatVector.zero(SPECIES);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int k = 0; k < weights.length; k++) {
        FloatVector weight = FloatVector.broadcast(SPECIES, weights[k]);
        int at = i + offset - k * spacing;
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
  }

  @Override
  public void recur(float back1, float back2, float[] values, int from, int to) {
    // In registers, since reading back a store that straddles two cache lines stalls.
    for (int first = from; first < from + RECURSION; first += LANES) {
      FloatVector older = FloatVector.fromArray(SPECIES, values, first - 2 * RECURSION);
      FloatVector old = FloatVector.fromArray(SPECIES, values, first - RECURSION);
      for (int i = first; i < to; i += RECURSION) {
        FloatVector now =
            FloatVector.fromArray(SPECIES, values, i)
                .sub(older.mul(back2))
                .add(Series.FLUSH)
                .sub(old.mul(back1))
                .sub(Series.FLUSH);
        now.intoArray(values, i);
        older = old;
        old = now;
      }
    }
  }

  @Override
  public void mix(float a, float[] first, float b, float[] second, float[] out, int from, int to) {
    for (int k = 0; k < to - from; k += LANES) {
      FloatVector.fromArray(SPECIES, first, k)
          .mul(a)
          .add(FloatVector.fromArray(SPECIES, second, k).mul(b))
          .intoArray(out, from + k);
    }
  }

  @Override
  public void cubic(float[] in, int at, float t, float drift, float[] out, int from, int to) {
    for (int k = 0; k < to - from; k += LANES) {
      FloatVector near = FloatVector.fromArray(SPECIES, in, at + k + 1);
      FloatVector before = FloatVector.fromArray(SPECIES, in, at + k).sub(near);
      FloatVector after = FloatVector.fromArray(SPECIES, in, at + k + 2).sub(near);
      FloatVector beyond = FloatVector.fromArray(SPECIES, in, at + k + 3).sub(near);
      FloatVector share = FloatVector.fromArray(SPECIES, LANE_NUMBERS, 0).add(k).mul(drift).add(t);
      FloatVector third = beyond.sub(before).sub(after.mul(3));
      FloatVector second = before.add(after).sub(third);
      third
          .mul(share)
          .add(second)
          .mul(share)
          .add(after.sub(before))
          .mul(share.mul(0.5f))
          .add(near)
          .intoArray(out, from + k);
    }
  }

  @Override
  public int firstOutside(float low, float high, float[] in, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, in, i);
      if (!x.compare(VectorOperators.GE, low).and(x.compare(VectorOperators.LE, high)).allTrue()) {
        break;
      }
    }
    return SCALAR.firstOutside(low, high, in, i, to);
  }

  @Override
  public int toCodes(float scale, int zero, int lowest, float[] in, short[] codes, int count) {
    IntVector used = IntVector.zero(WHOLE);
    int i = 0;
    for (; i <= count - CODES.length(); i += LANES) {
      IntVector code =
          FloatVector.fromArray(SPECIES, in, i)
              .mul(scale)
              .add(Series.ROUNDER)
              .reinterpretAsInts()
              .add(zero - Series.ROUNDER_BITS);
      ((ShortVector) code.convertShape(VectorOperators.I2S, CODES, 0)).intoArray(codes, i);
      used = used.or(code.sub(lowest));
    }
    return used.reduceLanes(VectorOperators.OR)
        | ScalarKernels.toCodes(scale, zero, lowest, in, codes, i, count);
  }

  @Override
  public void fromCodes(float scale, short[] codes, float[] out, int count) {
    int i = 0;
    for (; i <= count - CODES.length(); i += LANES) {
      ((IntVector)
              ShortVector.fromArray(CODES, codes, i).convertShape(VectorOperators.S2I, WHOLE, 0))
          .add(Series.ROUNDER_BITS)
          .reinterpretAsFloats()
          .sub(Series.ROUNDER)
          .div(scale)
          .intoArray(out, i);
    }
    ScalarKernels.fromCodes(scale, codes, out, i, count);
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
      // Magnitudes order as their bits do, and whole numbers compare in one instruction.
      FloatVector small =
          across.reinterpretAsInts().min(up.reinterpretAsInts()).reinterpretAsFloats();
      FloatVector large =
          across.reinterpretAsInts().max(up.reinterpretAsInts()).reinterpretAsFloats();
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
