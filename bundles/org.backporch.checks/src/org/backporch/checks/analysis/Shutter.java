package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * When a camera's beam is on, over one cycle of its shutter at one place in the line, field after
 * field. The logic is run at 1440 steps a cycle, whatever the model's sample rate.
 */
public final class Shutter {
  /** Two rounds of the longest pattern, that of two colours, need no more. */
  public static final int FIELDS = 9;

  private static final int STEPS = 1440;

  private final Quantity frequency;
  private final List<BitSet> reading = new ArrayList<>();
  private final List<Double> colours = new ArrayList<>();

  public Shutter(Abstraction abstraction, Scanning scanning, Node beam, Node wheel) {
    Graph graph = abstraction.graph();
    List<Node> carriers =
        graph.cone(List.of(beam.id()), node -> !graph.ticks(node.id())).stream()
            .map(graph::node)
            .filter(node -> node.element() instanceof Element.Phase)
            .toList();
    Swing pitch = carriers.size() == 1 ? new Spectra(graph).pitchOf(carriers.get(0)) : Swing.ZERO;
    if (!pitch.isSteady() || pitch.start().signum() <= 0) {
      throw new NotAnalysable("the beam must be switched by one carrier of steady frequency");
    }
    frequency = pitch.start().as(Dimension.FREQUENCY);
    // Only odd samples are read, so that an edge at a round angle falls between two steps.
    Quantity rate = frequency.times(Quantity.of(2 * STEPS));
    Timeline timeline =
        new Timeline(
            abstraction.sampledAt(rate), scanning, Timeline.Integrators.SETTLED, beam, wheel);
    for (int field = 0; field < FIELDS; field++) {
      long start = Math.round(middleOf(field, scanning).times(rate).toDouble());
      BitSet on = new BitSet();
      for (int step = 0; step < STEPS; step++) {
        timeline.leapTo((start | 1) + 2 * step);
        on.set(step, timeline.isOn(beam));
      }
      reading.add(on);
      colours.add(timeline.value(wheel));
    }
  }

  /** The middle of a line in the middle of a field. */
  public static Quantity middleOf(int field, Scanning scanning) {
    Quantity half = Quantity.ONE.over(Quantity.of(2));
    return Quantity.of(field)
        .plus(half)
        .times(scanning.field())
        .over(scanning.line())
        .floor()
        .plus(half)
        .times(scanning.line());
  }

  public Quantity frequency() {
    return frequency;
  }

  public long colourCount() {
    return colours.stream().distinct().count();
  }

  public double duty(int field) {
    return (double) reading.get(field).cardinality() / STEPS;
  }

  /** In turns: how much later the beam comes on in the next field. */
  public double step(int field) {
    return (double) Math.floorMod(opening(field + 1) - opening(field), STEPS) / STEPS;
  }

  /** The share of cells that none of these fields reads. */
  public double unread(int firstField, int count) {
    BitSet read = new BitSet();
    reading.subList(firstField, firstField + count).forEach(read::or);
    return 1 - (double) read.cardinality() / STEPS;
  }

  /**
   * For how many fields of a colour's light a cell has charge, {@code into} turns after the beam
   * came on.
   */
  public int held(int field, double into, int colour) {
    if (field >= FIELDS) {
      throw new NotAnalysable("fields count from 0 to " + (FIELDS - 1));
    }
    int cell = Math.floorMod(opening(field) + Math.round(into * STEPS), STEPS);
    int exposures = 0;
    for (int earlier = field;
        earlier >= 0 && (earlier == field || !reading.get(earlier).get(cell));
        earlier--) {
      exposures += colours.get(earlier) == colour ? 1 : 0;
    }
    return exposures;
  }

  private int opening(int field) {
    BitSet on = reading.get(field);
    int[] openings = on.stream().filter(step -> !on.get(Math.floorMod(step - 1, STEPS))).toArray();
    if (openings.length != 1) {
      throw new NotAnalysable(
          "the beam must come on once in each cycle of the shutter, but does so "
              + openings.length
              + " times");
    }
    return openings[0];
  }
}
