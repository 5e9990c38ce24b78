package org.backporch.operations;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.io.SignalReader;
import org.backporch.runtime.job.SignalFile;
import org.backporch.runtime.picture.TestCards;

/** Runs simulators on an inspection's files. What two of them need is resampled once. */
final class Feeder {
  private record Rates(double file, double model) {}

  private final List<Inspected> files;
  private final Context context;
  private final Map<Rates, Aside<List<List<float[]>>>> resampled = new ConcurrentHashMap<>();

  Feeder(List<Inspected> files, Context context) {
    this.files = files;
    this.context = context;
  }

  /** Starts the resampling, ahead of its use. */
  void prepare(double fileRate, double modelRate) {
    blocksAt(new Rates(fileRate, modelRate));
  }

  private Aside<List<List<float[]>>> blocksAt(Rates rates) {
    return resampled.computeIfAbsent(
        rates,
        key -> new Aside<>(() -> files.stream().map(file -> blocksOf(file, rates)).toList()));
  }

  private List<float[]> blocksOf(Inspected file, Rates rates) {
    try {
      SignalReader reader = file.reader(rates.file, rates.model);
      List<float[]> blocks = new ArrayList<>();
      for (int count = Simulator.BLOCK; count == Simulator.BLOCK; context.stopIfCancelled()) {
        float[] block = new float[Simulator.BLOCK];
        count = reader.read(block, block.length);
        if (count > 0) {
          blocks.add(count == block.length ? block : Arrays.copyOf(block, count));
        }
      }
      return blocks;
    } catch (IOException failure) {
      throw SignalFile.refusal(file.recording().binding(), failure);
    }
  }

  /**
   * To the end of the shortest file. The step must advance the simulator by the count that it is
   * given.
   */
  void feed(Simulator simulator, double fileRate, IntConsumer step) {
    List<List<float[]>> blocks =
        blocksAt(new Rates(fileRate, simulator.timing().sampleRate())).get();
    simulator.scenes().values().forEach(scene -> scene.show(TestCards.bars()));
    int length = blocks.stream().mapToInt(List::size).min().orElseThrow();
    for (int index = 0; index < length; index++) {
      int count = Simulator.BLOCK;
      for (int file = 0; file < files.size(); file++) {
        float[] block = blocks.get(file).get(index);
        System.arraycopy(
            block, 0, simulator.inputs().get(files.get(file).channel()), 0, block.length);
        count = Math.min(count, block.length);
      }
      step.accept(count);
      context.stopIfCancelled();
    }
  }
}
