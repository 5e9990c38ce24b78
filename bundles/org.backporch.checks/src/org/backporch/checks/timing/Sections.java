package org.backporch.checks.timing;

import java.util.List;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Element;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.hipparchus.complex.Complex;

/** Rewrites a recursive filter as a direct path beside its poles. */
final class Sections {
  private final GraphEditor editor;
  private final Node filter;

  Sections(GraphEditor editor, Node filter) {
    this.editor = editor;
    this.filter = filter;
  }

  /** For every filter between two of one design, which differ only in their frequency. */
  void split(Element.Biquad one, Element.Biquad other) {
    int input = filter.input(0);
    int stored;
    if (one.a2() == 0 && one.b2() == 0) {
      int charge = pole(Enclosure.of(-one.a1()).hull(Enclosure.of(-other.a1())), input);
      stored = scaled(charge, storedGain(one), storedGain(other));
    } else if (one.equals(other)) {
      stored = secondOrder(one, input);
    } else {
      throw new NotAnalysable("a second-order network cannot be followed over a tolerance");
    }
    editor.replace(
        filter.id(), Operation.ADD, List.of(scaled(input, one.b0(), other.b0()), stored));
  }

  private static double storedGain(Element.Biquad q) {
    return (q.b1() - q.a1() * q.b0()) / gainOf(-q.a1());
  }

  private static double gainOf(double pole) {
    return pole == 1 ? 1 : 1 - pole;
  }

  /** What is left beside the direct path is (c1 z + c2) / (z² + a1 z + a2). */
  private int secondOrder(Element.Biquad q, int input) {
    double c1 = q.b1() - q.a1() * q.b0();
    double c2 = q.b2() - q.a2() * q.b0();
    double middle = -q.a1() / 2;
    double spread = middle * middle - q.a2();
    // Rounding can make a double pole look like a pair, whose residues would be huge.
    if (spread < -4 * Math.ulp(1.0)) {
      Complex pole = new Complex(middle, Math.sqrt(-spread));
      Complex residue = pole.multiply(c1).add(c2).divide(new Complex(0, 2 * pole.getImaginary()));
      return add(new Parts.Resonance(pole, residue), input);
    }
    double first = Math.min(1, middle + Math.sqrt(Math.max(0, spread)));
    double second = middle - Math.sqrt(Math.max(0, spread));
    int once = pole(Enclosure.of(first), input);
    int twice = pole(Enclosure.of(second), once);
    double onceGain = c1 / gainOf(first);
    double twiceGain = (c2 + c1 * second) / gainOf(first) / gainOf(second);
    return add(
        Operation.ADD, scaled(once, onceGain, onceGain), scaled(twice, twiceGain, twiceGain));
  }

  private int pole(Enclosure pole, int input) {
    return add(new Parts.Pole(pole), input);
  }

  private int scaled(int input, double gain, double otherGain) {
    int factor = add(new Parts.Varying(Enclosure.of(gain).hull(Enclosure.of(otherGain))));
    return add(Operation.MULTIPLY, input, factor);
  }

  private int add(Element element, Integer... inputs) {
    return editor.add(filter, element, List.of(inputs), filter.type());
  }
}
