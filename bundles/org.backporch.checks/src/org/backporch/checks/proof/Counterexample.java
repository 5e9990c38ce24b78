package org.backporch.checks.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backporch.checks.analysis.LineStepper;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Element;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.Trial;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/**
 * A way to leave switch logic out of step.
 *
 * @param start the start value of each register that was varied
 * @param lines from the first line of the run to the one that is out of step too late
 */
public record Counterexample(Map<Node, Double> start, List<Line> lines) {
  /** What happened on one line, and how it ended. */
  public record Line(LineStepper.Slip slip, boolean inStep, List<Double> registers) {}

  private static final int SHOWN_AFTER_A_CHANGE = 2;

  /**
   * A row for each line on which something changes, with quiet stretches left out. Lines count from
   * 1.
   */
  public List<String> trace() {
    List<String> rows = new ArrayList<>(List.of("start: " + values(List.copyOf(start.values()))));
    int quiet = 0;
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      boolean repeats =
          index >= 2
              && line.equals(lines.get(index - 2))
              && line.inStep == lines.get(index - 1).inStep;
      quiet = repeats ? quiet + 1 : 0;
      if (quiet < SHOWN_AFTER_A_CHANGE || index == lines.size() - 1) {
        String slip =
            line.slip == LineStepper.Slip.NONE
                ? ""
                : "pulse " + line.slip.name().toLowerCase(Locale.ROOT) + ", ";
        rows.add(
            "line "
                + (index + 1)
                + ": "
                + slip
                + values(line.registers)
                + (line.inStep ? ", in step" : ", OUT OF STEP"));
      } else if (quiet == SHOWN_AFTER_A_CHANGE) {
        rows.add("and so on");
      }
    }
    return rows;
  }

  private String values(List<Double> values) {
    List<Node> registers = List.copyOf(start.keySet());
    return IntStream.range(0, values.size())
        .mapToObj(
            index ->
                (registers.get(index).name().isEmpty()
                        ? "state" + (index + 1)
                        : registers.get(index).name())
                    + "="
                    + Quantity.near(values.get(index), Dimension.NUMBER))
        .collect(Collectors.joining(" "));
  }

  /** The circuit as it is simulated, with no assumption, but with this start and these slips. */
  public Circuit replayOn(Circuit circuit, Claim claim) {
    Scanning scanning = claim.scanning().orElseThrow();
    GraphEditor editor = new GraphEditor(circuit.graph());
    start.forEach(
        (register, value) ->
            editor.replace(
                register.id(),
                new Element.Register(Quantity.near(value, register.type().dimension())),
                editor.node(register.id()).inputs()));
    Node held = circuit.graph().node(claim.argument("held"));
    LineStepper.wire(
        editor,
        held,
        scanning,
        during(LineStepper.Slip.LOST, editor, held, scanning),
        during(LineStepper.Slip.EXTRA, editor, held, scanning));
    Trial.Expected inStep =
        new Trial.Expected(claim.argument("inStep"), OptionalInt.empty(), claim.origin());
    return circuit
        .on(editor.toGraph())
        .tried(
            new Trial(
                "replay", endOf(lines.size() - 1, scanning), List.of(inStep), Map.of(), true));
  }

  private static Quantity endOf(int line, Scanning scanning) {
    return Quantity.near(line + LineStepper.JUDGED_AT, Dimension.NUMBER).times(scanning.line());
  }

  /** A logic node that is true during each line that has this slip. */
  private int during(LineStepper.Slip slip, GraphEditor editor, Node user, Scanning scanning) {
    List<Integer> updates = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      for (int edge = 0; edge < 2 && lines.get(line).slip == slip; edge++) {
        updates.add(
            editor.add(
                user,
                new Element.Clock(
                    Quantity.ZERO.as(Dimension.FREQUENCY), endOf(line - 1 + edge, scanning)),
                List.of(),
                ChannelType.PULSE));
        updates.add(
            editor.add(
                user, new Element.Fixed(Quantity.of(1 - edge)), List.of(), ChannelType.LOGIC));
      }
    }
    return updates.isEmpty()
        ? editor.add(user, new Element.Fixed(Quantity.ZERO), List.of(), ChannelType.LOGIC)
        : editor.add(user, new Element.Register(Quantity.ZERO), updates, ChannelType.LOGIC);
  }
}
