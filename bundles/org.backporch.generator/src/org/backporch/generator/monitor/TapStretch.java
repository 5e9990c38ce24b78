package org.backporch.generator.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Weights;

/**
 * A path with its delays made some times longer, and then rounded to whole samples. A delay that
 * ends between samples would ring, and blur the taps; in this path each tap is one clean sample.
 *
 * @param length in stretched samples, of the latest tap
 * @param early the least that rounding adds to any tap, in real samples
 * @param late the most that it adds
 */
record TapStretch(int factor, double length, double early, double late) {
  private static final int MOST = 64;

  /** Stretched samples beyond which a coarser measurement is better than a slower one. */
  private static final int LONG = 4096;

  private static final double COARSE = 0.1;

  /** The least stretch whose doubt is within this many samples, or else the best. */
  static TapStretch of(TapPath path, Function<Node, Optional<Element>> elements, double goal) {
    TapStretch best = by(1, path, elements);
    for (int factor = 2; factor <= MOST && best.doubt() > goal; factor++) {
      TapStretch next = by(factor, path, elements);
      if (next.length > LONG && best.doubt() <= COARSE) {
        break;
      }
      best = next.doubt() < best.doubt() ? next : best;
    }
    return best;
  }

  private static TapStretch by(
      int factor, TapPath path, Function<Node, Optional<Element>> elements) {
    TapStretch none = new TapStretch(factor, 0, 0, 0);
    Map<Integer, TapStretch> upTo = new HashMap<>();
    TapStretch last = none;
    for (Node node : path.nodes()) {
      List<TapStretch> feeds =
          path.feeds(node).stream().map(id -> upTo.getOrDefault(id, none)).toList();
      TapStretch before = feeds.stream().reduce(TapStretch::beside).orElseThrow();
      last = elements.apply(node).map(before::then).orElse(before);
      upTo.put(node.id(), last);
    }
    return last;
  }

  private TapStretch beside(TapStretch other) {
    return new TapStretch(
        factor,
        Math.max(length, other.length),
        Math.min(early, other.early),
        Math.max(late, other.late));
  }

  private TapStretch then(Element element) {
    if (element instanceof Delay delay) {
      double error = (double) samplesOf(delay) / factor - delay.samples().nominal().toDouble();
      return new TapStretch(factor, length + samplesOf(delay), early + error, late + error);
    } else if (element instanceof Weights weights) {
      return new TapStretch(factor, length + factor * weights.values().size(), early, late);
    } else if (element instanceof Element.Glide glide) {
      double error = 0.5 / factor;
      return new TapStretch(
          factor, length + (double) factor * glide.longest(), early - error, late + error);
    }
    return this;
  }

  /** Stretched and rounded. */
  long samplesOf(Delay delay) {
    return Math.round(factor * delay.samples().nominal().toDouble());
  }

  /** By how many real samples the time between two taps may be out. */
  double doubt() {
    return late - early;
  }
}
