package org.backporch.runtime.bench;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.picture.Frame;
import org.backporch.runtime.picture.Scene;
import org.backporch.runtime.picture.Screen;
import org.backporch.runtime.picture.TestCards;

/**
 * Runs two simulators of one system on inputs that no suite chose: scenes show the test card and
 * the bars in turn, and signal inputs get noise of up to ±1. It compares every sample and every
 * frame.
 */
public final class SideBySide {
  private static final Frame CARD = TestCards.card();
  private static final Frame BARS = TestCards.bars();

  private final Simulator first;
  private final Simulator second;
  private final List<String> signals;
  private final List<Pictures> pictures;
  private final double[] peaks;
  private final double[] errors;
  private final SplittableRandom noise = new SplittableRandom(1);

  /** The frames of one output that have yet to be compared. */
  private record Pictures(Deque<Optional<Frame>> first, Deque<Optional<Frame>> second) {
    boolean differ() {
      while (!first.isEmpty() && !second.isEmpty()) {
        if (!Bench.alike(first.remove(), second.remove())) {
          return true;
        }
      }
      return false;
    }
  }

  private SideBySide(Simulator first, Simulator second, Collection<String> outputs) {
    this.first = first;
    this.second = second;
    signals = outputs.stream().filter(first.outputs()::containsKey).toList();
    pictures =
        outputs.stream()
            .filter(first.screens()::containsKey)
            .map(
                name ->
                    new Pictures(
                        framesOf(first.screens().get(name)), framesOf(second.screens().get(name))))
            .toList();
    peaks = new double[signals.size()];
    errors = new double[signals.size()];
    first.scenes().values().forEach(SideBySide::playFilm);
    second.scenes().values().forEach(SideBySide::playFilm);
  }

  /**
   * Whether one of these outputs differs: a signal by 0.1 % of its peak, or a picture by 2 codes in
   * any pixel, or in its number of frames.
   */
  public static boolean differ(
      Simulator first, Simulator second, Collection<String> outputs, long samples) {
    return new SideBySide(first, second, outputs).differ(samples);
  }

  private static void playFilm(Scene scene) {
    Iterator<Frame> frames = Stream.iterate(CARD, last -> last == CARD ? BARS : CARD).iterator();
    scene.play(() -> Optional.of(frames.next()));
  }

  private static Deque<Optional<Frame>> framesOf(Screen screen) {
    Deque<Optional<Frame>> frames = new ArrayDeque<>();
    screen.onFrame(() -> frames.add(screen.lastFrame()));
    return frames;
  }

  private boolean differ(long samples) {
    while (first.position() < samples) {
      advance((int) Math.min(Simulator.BLOCK, samples - first.position()));
      // Until the end, a signal's peak may yet grow.
      if (signalsDiffer(1) || pictures.stream().anyMatch(Pictures::differ)) {
        return true;
      }
    }
    first.screens().values().forEach(Screen::finish);
    second.screens().values().forEach(Screen::finish);
    return signalsDiffer(0)
        || pictures.stream()
            .anyMatch(frames -> frames.differ() || frames.first.size() != frames.second.size());
  }

  private void advance(int count) {
    first
        .inputs()
        .forEach(
            (name, buffer) -> {
              for (int i = 0; i < count; i++) {
                buffer[i] = (float) noise.nextDouble(-1, 1);
              }
              System.arraycopy(buffer, 0, second.inputs().getOrDefault(name, buffer), 0, count);
            });
    first.advance(count);
    second.advance(count);
    for (int signal = 0; signal < signals.size(); signal++) {
      float[] a = first.outputs().get(signals.get(signal));
      float[] b = second.outputs().get(signals.get(signal));
      for (int i = 0; i < count; i++) {
        peaks[signal] = Math.max(peaks[signal], Math.abs(a[i]));
        errors[signal] = Math.max(errors[signal], Math.abs(a[i] - b[i]));
      }
    }
  }

  private boolean signalsDiffer(double leastPeak) {
    for (int signal = 0; signal < signals.size(); signal++) {
      if (!(errors[signal] <= Bench.SIGNAL_TOLERANCE * Math.max(leastPeak, peaks[signal]))) {
        return true;
      }
    }
    return false;
  }
}
