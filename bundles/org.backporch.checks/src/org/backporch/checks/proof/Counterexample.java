package org.backporch.checks.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backporch.checks.analysis.LineStepper;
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
public record Counterexample(Map<Node, Double> start, List<Line> lines, Script script) {
  /** A pulse lost after one time and up to another, or added at the second. Times are in lines. */
  public record Fault(LineStepper.Slip slip, Quantity from, Quantity to) {}

  /**
   * All that it takes to run the counterexample again.
   *
   * @param length in lines, up to a sample that is out of step too late
   * @param setting the free inputs in words; empty where there are none
   * @param pinned by node id, the values of those that are steady
   */
  public record Script(
      List<Fault> faults, Quantity length, String setting, Map<Integer, Quantity> pinned) {}

  /** With each slip at a usual time of its line, and the end late in the last line. */
  public Counterexample(Map<Node, Double> start, List<Line> lines) {
    this(
        start,
        lines,
        new Script(
            IntStream.range(0, lines.size())
                .filter(line -> lines.get(line).slip != LineStepper.Slip.NONE)
                .mapToObj(
                    line ->
                        new Fault(lines.get(line).slip, inLines(line - 0.25), inLines(line + 0.37)))
                .toList(),
            inLines(lines.size() - 0.25),
            "",
            Map.of()));
  }

  private static Quantity inLines(double lines) {
    return Quantity.near(lines, Dimension.NUMBER);
  }

  /** What happened on one line, whether it was in step throughout, and how it ended. */
  public record Line(LineStepper.Slip slip, boolean inStep, List<Double> registers) {}

  private static final int SHOWN_AFTER_A_CHANGE = 2;

  /**
   * A row for each line on which something changes, with quiet stretches left out. Lines count from
   * 1.
   */
  public List<String> trace() {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "start: "
                    + values(List.copyOf(start.values()))
                    + (script.setting.isEmpty() ? "" : "; " + script.setting)));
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
    script.pinned.forEach(
        (id, value) -> {
          if (!(editor.node(id).element() instanceof Element.Scan)) {
            editor.replace(id, new Element.Fixed(value), List.of());
          }
        });
    Node held = circuit.graph().node(claim.argument("held"));
    Trial.Expected inStep =
        new Trial.Expected(claim.argument("inStep"), OptionalInt.empty(), claim.origin());
    return circuit
        .on(Slips.scripted(editor.toGraph(), held, scanning, start, script.faults))
        .tried(
            new Trial(
                "replay", script.length.times(scanning.line()), List.of(inStep), Map.of(), true));
  }
}
