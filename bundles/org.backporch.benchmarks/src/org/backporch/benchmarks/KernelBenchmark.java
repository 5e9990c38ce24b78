package org.backporch.benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.kernel.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each kernel in both of its forms, on one block. Scores are nanoseconds for a sample. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Simulator.BLOCK)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
  private static final int COUNT = Simulator.BLOCK;
  private static final int HISTORY = 64;

  @Param({"vector", "scalar"})
  private String form;

  private final float[] first = noise(HISTORY + COUNT + Simulator.SLACK);
  private final float[] second = noise(first.length + 1);
  private final float[] out = new float[first.length];
  private final float[] few = noise(7);
  private final float[] many = noise(63);
  private final short[] codes = new short[COUNT];
  private Kernels kernels;

  private static float[] noise(int length) {
    Random random = new Random(length);
    float[] values = new float[length];
    IntStream.range(0, length).forEach(i -> values[i] = random.nextFloat() - 0.5f);
    return values;
  }

  @Setup
  public void choose() {
    kernels = form.equals("vector") ? Kernels.BEST : Kernels.SCALAR;
  }

  @Benchmark
  public float[] fir7() {
    kernels.fir(few, first, HISTORY, out, 0, COUNT);
    return out;
  }

  @Benchmark
  public float[] fir63() {
    kernels.fir(many, first, HISTORY, out, 0, COUNT);
    return out;
  }

  @Benchmark
  public float[] recursion() {
    System.arraycopy(first, 0, out, 0, first.length);
    kernels.recur(-0.5f, 0.2f, out, HISTORY, HISTORY + COUNT);
    return out;
  }

  @Benchmark
  public float[] sine() {
    kernels.sin(first, out, 0, COUNT);
    return out;
  }

  @Benchmark
  public float[] steadyWave() {
    kernels.mix(0.6f, first, 0.8f, second, out, 0, COUNT);
    return out;
  }

  @Benchmark
  public float[] arctangent() {
    kernels.atan2(first, second, out, 0, COUNT);
    return out;
  }

  @Benchmark
  public short[] toCodes() {
    kernels.toCodes(Short.MAX_VALUE, 0, Short.MIN_VALUE, first, codes, COUNT);
    return codes;
  }
}
