package org.backporch.checks.shutter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Weights;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.hipparchus.complex.Complex;

/**
 * The logic behind a beam, as the circuit that the samples stand for: at a far higher rate, with
 * each delay moved back to the carriers and timers that it delays, and each filter of a steady wave
 * replaced by its gain and phase.
 */
final class Unsampled {
  /** A filter must forget its start within this many lines, to one part in a thousand. */
  private static final double SETTLING_LINES = 3;

  /** In turns: a delay whose phase is right to within this counts as ideal. */
  private static final double IDEAL = 0.2 / 360;

  private final Graph real;
  private final Quantity fineRate;
  private final double samplesPerLine;
  private final GraphEditor editor;
  private final Set<Integer> entered = new HashSet<>();
  private final Map<Integer, Integer> replaced = new HashMap<>();

  private Unsampled(Graph real, Scanning scanning, Quantity fineRate) {
    this.real = real;
    this.fineRate = fineRate;
    samplesPerLine = scanning.line().times(real.sampleRate()).toDouble();
    editor = new GraphEditor(new Graph(fineRate, real.nodes()));
  }

  /** Node ids are kept. */
  static Graph of(Graph graph, Scanning scanning, List<Node> roots, Quantity fineRate) {
    List<Integer> ids = roots.stream().map(Node::id).toList();
    Graph lowered = Lowering.of(graph, ids, (filter, inLoop) -> List.of(filter));
    Unsampled pass = new Unsampled(lowered, scanning, fineRate);
    for (int id : lowered.cone(ids)) {
      if (lowered.node(id).element() instanceof Filter) {
        pass.replaced.put(id, pass.delayed(lowered.node(id), Quantity.ZERO.as(Dimension.TIME)));
      }
    }
    pass.replaced.forEach(
        (id, copy) ->
            pass.editor.replace(
                id, pass.editor.node(copy).element(), pass.editor.node(copy).inputs()));
    return pass.editor.toGraph();
  }

  /** A new node, which is this one a time later. */
  private int delayed(Node node, Quantity time) {
    if (!entered.add(node.id())) {
      throw unfollowed(node, "a loop through a delay");
    }
    Element element = node.element();
    int copy;
    if (Constants.valueOf(real, node).isPresent() || element instanceof Element.Uncertain) {
      copy = editor.add(node, Operation.MAX, List.of(node.id(), node.id()), node.type());
    } else if (real.ticks(node.id())) {
      Quantity samples = time.times(fineRate);
      samples = samples.isVaried() ? samples : Quantity.ONE.plus(samples).floor();
      copy =
          editor.add(
              node, new Delay(samples.over(fineRate), samples), List.of(node.id()), node.type());
    } else if (element instanceof Delay delay) {
      Node source = real.input(node, 0);
      copy =
          isNearIdeal(delay, source)
              ? delayed(source, time.plus(delay.time()))
              : filtered(delay, source, time);
    } else if (element instanceof Filter filter) {
      copy = filtered(filter, real.input(node, 0), time);
    } else if (element instanceof Operation) {
      List<Integer> inputs =
          node.inputs().stream().map(id -> delayed(real.node(id), time)).toList();
      copy = editor.add(node, element, inputs, node.type());
    } else {
      copy = delayedSource(node, time);
    }
    entered.remove(node.id());
    return copy;
  }

  /** A delay between samples is inexact for the highest frequencies. */
  private boolean isNearIdeal(Delay delay, Node source) {
    if (!source.type().is(ChannelType.Kind.ANALOGUE) || source.type().equals(ChannelType.ANGLE)) {
      return true;
    }
    Delay usual = new Delay(delay.time().nominal(), delay.samples().nominal());
    for (int id : real.cone(List.of(source.id()))) {
      if (real.node(id).element() instanceof Element.Phase phase) {
        double cycles = phase.base().nominal().over(real.sampleRate()).toDouble();
        double lag = -responseOf(usual, source, cycles).getArgument() / (2 * Math.PI);
        if (Math.abs(Math.IEEEremainder(lag - cycles * usual.samples().toDouble(), 1)) > IDEAL) {
          if (delay.samples().isVaried()) {
            throw unfollowed(source, "a delay with a tolerance, so near half the sample rate");
          }
          return false;
        }
      }
    }
    return true;
  }

  private int delayedSource(Node node, Quantity time) {
    Optional<Quantity> rate = rateOf(node);
    if (rate.isPresent()) {
      int turns =
          add(node, Operation.SUBTRACT, node.id(), editor.addFixed(node, rate.get().times(time)));
      return add(node, Operation.SUBTRACT, turns, add(node, Operation.FLOOR, turns));
    } else if (node.element() instanceof Element.Since
        || node.element() instanceof Element.Phase && node.inputs().size() > 1) {
      List<Integer> inputs = new ArrayList<>(node.inputs());
      int last = inputs.size() - 1;
      inputs.set(
          last,
          editor.add(
              node,
              new Element.Timer(),
              List.of(inputs.get(last), editor.addFixed(node, time)),
              ChannelType.PULSE));
      return editor.add(node, node.element(), inputs, node.type());
    }
    throw unfollowed(node, "a delay of this signal");
  }

  /** Of sums and multiples of steady waves. */
  private int filtered(Filter filter, Node node, Quantity time) {
    Element element = node.element();
    IntPredicate constant = input -> Constants.valueOf(real, real.input(node, input)).isPresent();
    IntUnaryOperator part = input -> filtered(filter, real.input(node, input), time);
    if (Constants.valueOf(real, node).isPresent() && Double.isFinite(filter.dcGain())) {
      return add(node, Operation.MULTIPLY, node.id(), number(node, filter.dcGain()));
    } else if (element == Operation.ADD || element == Operation.SUBTRACT) {
      return add(node, element, part.applyAsInt(0), part.applyAsInt(1));
    } else if (element == Operation.NEGATE) {
      return add(node, element, part.applyAsInt(0));
    } else if (element == Operation.MULTIPLY && constant.test(0)) {
      return add(node, element, node.input(0), part.applyAsInt(1));
    } else if ((element == Operation.MULTIPLY || element == Operation.DIVIDE) && constant.test(1)) {
      return add(node, element, part.applyAsInt(0), node.input(1));
    } else if (element != Operation.SIN) {
      throw unfollowed(node, "a filter of anything but steady waves");
    }
    Node angle = real.input(node, 0);
    Quantity rate =
        rateOf(angle).orElseThrow(() -> unfollowed(node, "a filter of a wave that is not steady"));
    Complex response = responseOf(filter, node, rate.over(real.sampleRate()).toDouble());
    int turned =
        add(
            angle,
            Operation.ADD,
            delayed(angle, time),
            number(node, response.getArgument() / (2 * Math.PI)));
    return add(
        node, Operation.MULTIPLY, add(node, Operation.SIN, turned), number(node, response.norm()));
  }

  private Complex responseOf(Filter filter, Node node, double cycles) {
    Complex response = Complex.ONE;
    for (Element stage : filter.realise(real.sampleRate(), false)) {
      if (stage instanceof Element.Biquad q) {
        if (Math.pow(q.poleRadius(), SETTLING_LINES * samplesPerLine) > 1e-3) {
          throw unfollowed(node, "a filter that takes several lines to settle");
        }
        response =
            response
                .multiply(Weights.responseOf(List.of(q.b0(), q.b1(), q.b2()), cycles))
                .divide(Weights.responseOf(List.of(1.0, q.a1(), q.a2()), cycles));
      } else if (stage instanceof Element.Shift shift) {
        response = response.multiply(new Complex(0, -2 * Math.PI * cycles * shift.samples()).exp());
      } else {
        response = response.multiply(Weights.responseOf(((Element.Fir) stage).weights(), cycles));
      }
    }
    return response;
  }

  /** How fast an angle turns, where that is steady. */
  private Optional<Quantity> rateOf(Node angle) {
    if (angle.element() instanceof Element.Phase phase && angle.inputs().size() == 1) {
      return Constants.valueOf(real, real.input(angle, 0))
          .map(steering -> phase.base().plus(steering.as(Dimension.FREQUENCY)));
    } else if (angle.element() == Operation.ADD || angle.element() == Operation.SUBTRACT) {
      return rateOf(real.input(angle, 0))
          .flatMap(
              a ->
                  rateOf(real.input(angle, 1))
                      .map(b -> angle.element() == Operation.ADD ? a.plus(b) : a.minus(b)));
    }
    return Constants.valueOf(real, angle).map(any -> Quantity.ZERO.as(Dimension.FREQUENCY));
  }

  private int number(Node user, double value) {
    return editor.addFixed(user, Quantity.near(value, Dimension.NUMBER));
  }

  private int add(Node like, Element element, Integer... inputs) {
    return editor.add(like, element, List.of(inputs), like.type());
  }

  private static NotAnalysable unfollowed(Node node, String what) {
    return new NotAnalysable(
        "the beam cannot be followed through " + what + ", at " + node.origin().place());
  }
}
