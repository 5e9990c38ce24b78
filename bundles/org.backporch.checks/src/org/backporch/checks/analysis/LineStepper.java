package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.List;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * Runs logic one line at a time from saved states, with a pulse lost from or added to one
 * register's clock.
 */
public final class LineStepper {
  /** What may happen to the clock during a line. */
  public enum Slip {
    NONE,
    LOST,
    EXTRA
  }

  /** A line is judged at this share of it, and the next step begins there. */
  public static final double JUDGED_AT = 0.75;

  /** Clear of line and mid-line pulses. */
  private static final Quantity EXTRA_AT = Quantity.near(0.37, Dimension.NUMBER);

  private static final double TIME_STEPS_PER_LINE = 8;
  private static final double VALUE_STEPS = 32;

  private final Timeline timeline;
  private final double samplesPerLine;
  private final int losing;
  private final int adding;

  public LineStepper(Abstraction abstraction, Scanning scanning, Node watched, Node held) {
    Graph graph = abstraction.graph();
    if (graph.cone(List.of(watched.id())).stream()
        .map(id -> graph.node(id).element())
        .anyMatch(
            element ->
                element instanceof Element.Phase
                    || element instanceof Element.Store
                    || element instanceof Element.Glide)) {
      throw new NotAnalysable(
          "it depends on a carrier, a store or a varying delay, whose states cannot be listed; say"
              + " with 'assume' what they give");
    }
    GraphEditor editor = new GraphEditor(graph);
    losing = editor.add(held, new Element.Register(Quantity.ZERO), List.of(), ChannelType.LOGIC);
    adding = editor.add(held, new Element.Register(Quantity.ZERO), List.of(), ChannelType.LOGIC);
    wire(editor, held, scanning, losing, adding);
    timeline =
        new Timeline(
            abstraction.on(editor.toGraph()), scanning, Timeline.Integrators.DYNAMIC, watched);
    samplesPerLine = scanning.line().times(graph.sampleRate()).toDouble();
  }

  /** Puts the slips on a register's last clock, under the control of two logic nodes. */
  public static void wire(
      GraphEditor editor, Node held, Scanning scanning, int losing, int adding) {
    List<Integer> inputs = new ArrayList<>(editor.node(held.id()).inputs());
    int keeping = editor.add(held, Operation.NOT, List.of(losing), ChannelType.LOGIC);
    int kept =
        editor.add(
            held,
            new Element.Gate(),
            List.of(inputs.get(inputs.size() - 2), keeping),
            ChannelType.PULSE);
    int chance =
        editor.add(
            held,
            new Element.Clock(scanning.lineRate(), scanning.line().times(EXTRA_AT)),
            List.of(),
            ChannelType.PULSE);
    int added = editor.add(held, new Element.Gate(), List.of(chance, adding), ChannelType.PULSE);
    inputs.set(
        inputs.size() - 2,
        editor.add(held, new Element.Merge(), List.of(kept, added), ChannelType.PULSE));
    editor.replace(held.id(), editor.node(held.id()).element(), inputs);
  }

  public void set(Node register, double value) {
    timeline.evaluator().force(register.id(), value);
  }

  /** Lines count from 0. */
  public void run(long line, Slip slip) {
    timeline.evaluator().force(losing, slip == Slip.LOST ? 1 : 0);
    timeline.evaluator().force(adding, slip == Slip.EXTRA ? 1 : 0);
    long end = (long) ((line + JUDGED_AT) * samplesPerLine);
    timeline.runTo(end);
    timeline.leapTo(end);
    timeline.evaluator().force(losing, 0);
    timeline.evaluator().force(adding, 0);
  }

  public double value(Node node) {
    return timeline.value(node);
  }

  public Runnable save() {
    return timeline.save();
  }

  /**
   * Equal for states that count as one: logic exactly, times to an eighth of a line, and analogue
   * values to 1/32.
   */
  public List<Long> key() {
    List<Long> key = new ArrayList<>();
    timeline
        .evaluator()
        .describe(
            timeline.sample(),
            register -> key.add(Double.doubleToLongBits(register)),
            time ->
                key.add(
                    Double.isNaN(time)
                        ? Long.MIN_VALUE
                        : Math.round(TIME_STEPS_PER_LINE * time / samplesPerLine)),
            value -> key.add(Math.round(VALUE_STEPS * value)));
    return key;
  }
}
