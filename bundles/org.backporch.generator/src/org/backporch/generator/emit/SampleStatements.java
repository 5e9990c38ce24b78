package org.backporch.generator.emit;

import java.util.List;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.generator.plan.Dataflow;
import org.backporch.language.quantity.Quantity;

/** Writes what a group of units does at the one sample {@code i}, in double precision. */
final class SampleStatements {
  private final Dataflow flow;
  private final Names names;
  private final List<Integer> units;
  private final JavaText out;

  SampleStatements(Dataflow flow, Names names, List<Integer> units, JavaText out) {
    this.flow = flow;
    this.names = names;
    this.units = units;
    this.out = out;
  }

  /** A one-sample delay in a tight loop is a field, which keeps a slow recursion's precision. */
  static boolean isUnitDelay(Node node) {
    return node.element().equals(new Element.Shift(1));
  }

  void write() {
    for (int unit : units) {
      if (flow.graph().ticks(unit)) {
        tick(flow.node(unit));
      } else {
        sample(flow.node(unit));
      }
    }
    units.stream().map(flow::node).forEach(this::remember);
  }

  private void tick(Node node) {
    Element element = node.element();
    String self = names.of(node.id());
    if (element instanceof Operation) {
      out.line(self + ".set(i, " + formula(node, false) + ");");
    } else if (element instanceof Element.Register) {
      for (int clock = 0; clock < node.inputs().size(); clock += 2) {
        out.line(
            (clock == 0 ? "if (" : "else if (")
                + input(node, clock)
                + ".at(i)) "
                + self
                + ".set(i, "
                + bare(node.input(clock + 1), true)
                + ");");
      }
    } else if (element instanceof Element.Gate) {
      out.line(
          "if ("
              + input(node, 0)
              + ".at(i) && "
              + value(node.input(1), true)
              + ") "
              + forward(node, 0));
    } else if (element instanceof Element.Merge) {
      out.line("if (" + input(node, 0) + ".at(i)) " + forward(node, 0));
      out.line("if (" + input(node, 1) + ".at(i)) " + forward(node, 1));
    } else if (element instanceof Element.Edge) {
      out.line(
          "if ("
              + value(node.input(0), false)
              + " && !"
              + value(node.input(0), true)
              + ") "
              + self
              + ".fire(i, i);");
    } else if (element instanceof Element.Crossing) {
      out.line(names.state(node.id()) + ".step(" + number(node, 0) + ", " + self + ", i);");
    } else if (element instanceof Element.Stopwatch) {
      out.line(names.state(node.id()) + ".lap(" + input(node, 1) + ", " + self + ", i);");
    }
  }

  private String forward(Node node, int index) {
    return names.of(node.id()) + ".fire(i, " + input(node, index) + ".time(i));";
  }

  private void sample(Node node) {
    String local = names.local(node.id());
    if (node.element() instanceof Element.Scan) {
      out.line(names.state(node.id()) + ".process(" + names.of(node.id()) + ", i, i + 1);");
    }
    out.line(
        (isLogic(node.id()) ? "boolean " : "double ") + local + " = " + sampleValue(node) + ";");
    if (flow.escapes(node.id(), units)) {
      out.line(
          names.of(node.id())
              + "[i] = "
              + (isLogic(node.id()) ? local + " ? 1 : 0;" : "(float) " + local + ";"));
    }
  }

  private String sampleValue(Node node) {
    Element element = node.element();
    if (element instanceof Operation operation) {
      int last = node.input(node.inputs().size() - 1);
      return Formulas.asLimit(operation, value(node.input(0), false), value(last, false))
          .filter(any -> flow.isInlined(last))
          .orElseGet(() -> formula(node, false));
    } else if (element instanceof Element.Hold) {
      return flow.node(node.input(0)).isPulse()
          ? input(node, 0) + ".at(i)"
          : bare(node.input(0), false);
    } else if (element instanceof Element.Scan) {
      return names.of(node.id()) + "[i]";
    }
    String state = names.state(node.id());
    if (element instanceof Element.Shift) {
      return state + (isUnitDelay(node) ? "" : ".read()") + (isLogic(node.id()) ? " != 0" : "");
    } else if (element instanceof Element.Fir) {
      return state + ".step(" + number(node, 0) + ", i)";
    } else if (element instanceof Element.Biquad) {
      return state + ".step(" + number(node, 0) + ")";
    } else if (element instanceof Element.Glide) {
      return state + ".step(" + number(node, 0) + ", " + number(node, 1) + ")";
    } else if (element instanceof Element.Store) {
      return state + ".read(" + number(node, 0) + ")";
    }
    String reading = node.inputs().size() > 1 ? ".read(i)" : ".read()";
    return state + (element instanceof Element.Phase ? reading : ".step(i)");
  }

  private void remember(Node node) {
    Element element = node.element();
    if (element instanceof Element.Timer) {
      String later =
          flow.node(node.input(1))
              .fixedValue()
              .map(time -> JavaText.literal(time.times(flow.graph().sampleRate()).toDouble()))
              .orElseGet(() -> value(node.input(1), true) + " * SAMPLE_RATE");
      out.line(names.of(node.id()) + ".repeat(" + input(node, 0) + ", i, " + later + ");");
    } else if (element instanceof Element.Shift) {
      out.line(
          names.state(node.id())
              + (isUnitDelay(node)
                  ? " = " + number(node, 0) + ";"
                  : ".write(" + number(node, 0) + ");"));
    } else if (element instanceof Element.Phase) {
      out.line(names.state(node.id()) + ".steer(" + number(node, 0) + ");");
    } else if (element instanceof Element.Store) {
      out.line(
          names.state(node.id())
              + ".write("
              + number(node, 0)
              + ", "
              + number(node, 1)
              + ", "
              + bare(node.input(2), false)
              + ");");
    }
  }

  private String input(Node node, int index) {
    return names.of(node.input(index));
  }

  private boolean isLogic(int id) {
    return flow.node(id).type().is(ChannelType.Kind.LOGIC);
  }

  private String number(Node node, int index) {
    return isLogic(node.input(index))
        ? value(node.input(index), false) + " ? 1 : 0"
        : bare(node.input(index), false);
  }

  private String formula(Node node, boolean before) {
    return Formulas.inDoubles(
        (Operation) node.element(),
        node.inputs().stream().map(input -> value(input, before)).toList());
  }

  /** Safe to use as an operand. */
  private String value(int id, boolean before) {
    String text = bare(id, before);
    return text.matches("[\\w.]+(\\([^()]*\\))?") ? text : "(" + text + ")";
  }

  private String bare(int id, boolean before) {
    Node node = flow.node(id);
    if (node.fixedValue().isPresent()) {
      Quantity fixed = node.fixedValue().get();
      return isLogic(id) ? String.valueOf(!fixed.isZero()) : JavaText.literal(fixed.toDouble());
    } else if (flow.isInlined(id)) {
      return formula(node, before);
    } else if (!flow.graph().ticks(id) && !before && units.contains(id)) {
      return names.local(id);
    }
    String stored;
    if (flow.graph().ticks(id)) {
      stored = names.of(id) + (before ? ".before(i)" : ".at(i)");
    } else {
      stored = before ? "before(" + names.of(id) + ", i)" : "(double) " + names.of(id) + "[i]";
    }
    return stored + (isLogic(id) ? " != 0" : "");
  }
}
