package org.backporch.checks.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backporch.circuit.Node;
import org.backporch.language.quantity.Interval;

/** Finds the strongest wave of a signal, and proves that it stays so wherever values are held. */
final class Strongest {
  private static final int MOST_BOXES = 256;
  private static final int MOST_CORNERS = 64;
  private static final int STEPS = 8;

  /** Below this share of its peak, a signal that its own modulation fades has no carrier. */
  private static final double SILENT = 0.02;

  /** A filter may weaken a carrier to this share of its peak within the swing. */
  private static final double FADED = 0.1;

  /** What a wave must exceed. */
  enum Lead {
    /** The waves at any one other frequency. */
    OVER_EACH,
    /** All other waves together, so that the signal's zero crossings follow it. */
    OVER_ALL
  }

  private final Spectrum signal;
  private final List<Node> uncertain;
  private final Lead lead;
  private final List<Level> settled;

  Strongest(Spectrum signal, List<Node> uncertain, Lead lead) {
    this.signal = signal;
    this.uncertain = uncertain;
    this.lead = lead;
    settled = signal.waves().stream().map(wave -> wave.frequency().settled()).toList();
  }

  /** The ends, the corners, and steps along each value's range. They can refute, but not prove. */
  static List<Held> points(List<Node> uncertain) {
    List<Held> points = new ArrayList<>(List.of(Held.at(uncertain, 0), Held.at(uncertain, 1)));
    for (int corner = 1;
        corner < Math.min(MOST_CORNERS, Math.pow(2, uncertain.size()) - 1);
        corner++) {
      Held point = points.get(0);
      for (int index = 0; corner >> index > 0; index++) {
        point = point.with(uncertain.get(index), corner >> index & 1);
      }
      points.add(point);
    }
    for (Node node : uncertain) {
      for (int step = 1; step < STEPS; step++) {
        points.add(Held.at(uncertain, 0.5).with(node, (double) step / STEPS));
      }
    }
    return points;
  }

  /** The wave that leads throughout a box, if one is known to. */
  Optional<Wave> over(Held held) {
    return IntStream.range(0, settled.size())
        .boxed()
        .max(Comparator.comparingDouble(index -> amplitude(index, held).low()))
        .filter(index -> leads(index, held))
        .map(signal.waves()::get);
  }

  private Interval amplitude(int index, Held held) {
    return signal.waves().get(index).amplitude().over(held).abs();
  }

  private boolean leads(int index, Held held) {
    if (signal.cycle().isPresent()) {
      return amplitude(index, held).low() > 0
          && signal.cycle().get().equals(signal.waves().get(index).frequency());
    }
    Map<Level, Double> others = new HashMap<>();
    for (int other = 0; other < settled.size(); other++) {
      others.merge(
          settled.get(other), other == index ? 0 : amplitude(other, held).high(), Double::sum);
    }
    // Those that settle at its own frequency can only cancel it.
    double own = amplitude(index, held).low() - others.remove(settled.get(index));
    DoubleStream rivals = others.values().stream().mapToDouble(Double::doubleValue);
    return lead == Lead.OVER_ALL
        ? own > rivals.sum() + signal.rest().size()
        : own > rivals.max().orElse(0) + signal.rest().tones() + signal.rest().stray();
  }

  /** Whether the wave leads wherever the values are held, and no filter takes it away. */
  boolean always(Wave wave, List<Node> swinging) {
    int index =
        IntStream.range(0, settled.size())
            .filter(each -> signal.waves().get(each) == wave)
            .findFirst()
            .orElseThrow();
    Interval anywhere = amplitude(index, Held.ANYWHERE);
    // A level that moves further than the wave does could itself be the strongest wave.
    if (lead == Lead.OVER_ALL && Intervals.width(signal.mean().anywhere()) / 2 >= anywhere.high()) {
      return false;
    }
    if (anywhere.low() >= FADED * anywhere.high() && leads(index, Held.ANYWHERE)) {
      return true;
    }
    Held loudest =
        Collections.max(
            points(uncertain), Comparator.comparingDouble(point -> amplitude(index, point).low()));
    double peak = amplitude(index, loudest).low();
    Held swing = loudest;
    for (Node node : swinging) {
      swing = swing.with(node, Held.ANYWHERE.of(node));
    }
    return throughout(
            swing, swinging, box -> amplitude(index, box).low() > FADED * peak && leads(index, box))
        && throughout(
            Held.ANYWHERE, uncertain, box -> leads(index, box) || total(box) < SILENT * peak);
  }

  private double total(Held held) {
    return signal.rest().size()
        + IntStream.range(0, settled.size())
            .mapToDouble(index -> amplitude(index, held).high())
            .sum();
  }

  /** Halves each box in which the test fails. */
  private boolean throughout(Held whole, List<Node> along, Predicate<Held> test) {
    Deque<Held> open = new ArrayDeque<>(List.of(whole));
    for (int tried = 0; tried < MOST_BOXES && !open.isEmpty(); tried++) {
      Held box = open.pop();
      if (!test.test(box)) {
        if (along.isEmpty()) {
          return false;
        }
        along.stream()
            .map(box::halves)
            .min(Comparator.comparingDouble(this::vagueness))
            .orElseThrow()
            .forEach(open::push);
      }
    }
    return open.isEmpty();
  }

  /** The best cut is the one that leaves the amplitudes best known. */
  private double vagueness(List<Held> boxes) {
    return boxes.stream()
        .flatMapToDouble(
            box ->
                signal.waves().stream()
                    .mapToDouble(wave -> Intervals.width(wave.amplitude().over(box))))
        .sum();
  }
}
