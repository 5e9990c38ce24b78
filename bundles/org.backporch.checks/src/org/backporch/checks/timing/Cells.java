package org.backporch.checks.timing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;

/** Makes the cell for each element that is no operation. */
final class Cells {
  /** Further unknowns are plain ranges, which are as true but less exact. */
  private static final int MOST_UNKNOWNS = 8;

  private static final int TIME_BINS_PER_LINE = 8;

  private final Layout layout;
  private final double rate;
  private final Times noTimes;
  private final Map<Integer, Integer> memories = new LinkedHashMap<>();
  private int unknowns;

  Cells(Layout layout, double samplesPerLine) {
    this.layout = layout;
    rate = layout.graph.sampleRate().toDouble();
    noTimes = new Times(List.of(), samplesPerLine / TIME_BINS_PER_LINE);
  }

  /** By slot, the place of each memory in a state. */
  Map<Integer, Integer> memories() {
    return memories;
  }

  private int memoryOf(int slot) {
    return memories.computeIfAbsent(slot, any -> memories.size());
  }

  /** The value of a node that is the same at every step. */
  Optional<Enclosure> constant(Node node) {
    Precision precision = layout.precision;
    if (node.element() instanceof Element.Uncertain uncertain) {
      Enclosure low = precision.valueOf(uncertain.low());
      Enclosure range = low.hull(precision.valueOf(uncertain.high()));
      return Optional.of(
          precision.concrete()
              ? low
              : unknowns < MOST_UNKNOWNS ? Enclosure.unknown(unknowns++, range) : range);
    } else if (node.element() instanceof Parts.Varying varying) {
      Enclosure range = varying.range();
      return Optional.of(
          precision.concrete() ? Enclosure.of(FreeSignals.nearestZero(range)) : range);
    }
    return node.fixedValue().map(precision::valueOf);
  }

  Cell of(int slot) {
    Node node = layout.nodes.get(slot);
    if (layout.clockwork.plays(node)) {
      return new ReplayCell(
          layout.clockwork.schedule(), layout.clockwork.channels().get(node.id()), node.isPulse());
    }
    Element element = node.element();
    int[] in = layout.inputs[slot];
    return switch (node.kind()) {
      case CLOCK -> new ClockCell((Element.Clock) element, layout.graph.sampleRate());
      case TIMER -> new TimerCell(in, memoryOf(slot), rate, noTimes);
      case GATE ->
          step ->
              step.now[in[0]] != null && step.sampled(in[1]).centre() != 0 ? step.now[in[0]] : null;
      case MERGE -> step -> earlier(step.now[in[0]], step.now[in[1]]);
      case REGISTER -> step -> register(step, in, slot);
      case SINCE, STOPWATCH -> new ElapsedCell(in, slot, memoryOf(slot), rate, noTimes);
      case EDGE, CROSSING ->
          new EdgeCell(element, in[0], memoryOf(slot), Listeners.of(layout, slot));
      case PHASE -> new CarrierCell(((Element.Phase) element).base(), layout.graph.sampleRate());
      case FILTER, SHIFT, FIR ->
          element.equals(new Element.Shift(1))
                  && layout.followsFeedback(slot)
                  && !layout.isLogic(slot)
              ? new CounterCell(in[0], memoryOf(slot), new Grid(layout.precision))
              : new DelayCell(element, in[0], memoryOf(slot), new Grid(layout.precision));
      case OTHER -> own(element, in, slot);
      case OPERATION,
          MEASURING,
          FIXED,
          PORT,
          UNCERTAIN,
          MEASURED,
          NOISE,
          STORE,
          SCAN,
          DISPLAY,
          GLIDE,
          PITCH,
          TEST,
          BIQUAD,
          WAVE,
          HOLD ->
          throw new NotAnalysable(node.label() + " cannot be run on ranges of values");
    };
  }

  private Cell own(Element element, int[] in, int slot) {
    if (element instanceof Parts.Extra) {
      return step -> step.extra;
    } else if (element instanceof Parts.Smear) {
      return new SmearCell(in[0], in[1], memoryOf(slot));
    } else if (element instanceof Parts.Pole pole) {
      return new PoleCell(pole, in[0], memoryOf(slot), new Grid(layout.precision));
    }
    return new ResonanceCell(
        (Parts.Resonance) element, in[0], memoryOf(slot), new Grid(layout.precision));
  }

  private static Enclosure earlier(Enclosure a, Enclosure b) {
    return a == null ? b : b == null ? a : Operations.apply(Operation.MIN, a, b, Enclosure.ZERO);
  }

  private static Enclosure register(Step step, int[] in, int slot) {
    for (int clock = 0; clock < in.length; clock += 2) {
      if (step.now[in[clock]] != null) {
        return step.sampled(in[clock + 1]);
      }
    }
    return step.from.values[slot];
  }
}
