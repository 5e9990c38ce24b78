package org.backporch.generator.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Element;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.circuit.design.Weights;
import org.backporch.generator.monitor.RuleWatch.Attached;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.monitor.TapSpacingMonitor;
import org.backporch.runtime.monitor.Timebase;

/**
 * Attaches the monitor of tap spacing. A picture need not show where the taps are, so the path from
 * the video to their sum is copied twice. Both copies get the running video and the running
 * controls, and one gets small impulses too. Their difference is the path's response. For the
 * impulses, the delays are stretched.
 */
final class TapProbes {
  private static final Quantity IMPULSE = Quantity.ONE.over(Quantity.of(64));

  /** Samples between the last tap and the next impulse. */
  private static final int PAUSE = 16;

  /** The doubt to aim for: in samples, and as a share of the tolerance at the least spacing. */
  private static final double FINE = 0.02;

  private static final double SHARE_OF_TOLERANCE = 0.25;

  private static final int LONGEST = 1 << 22;
  private static final int IMPULSES = 64;

  private final Probing probing;
  private final GraphEditor editor;
  private final Quantity rate;
  private final Node video;
  private final Node outer;
  private final TapPath path;

  /** By node, the element of its copies. Empty where the impulses go round it. */
  private final Map<Integer, Optional<Element>> copied = new HashMap<>();

  private final TapStretch stretch;

  private TapProbes(Probing probing, Claim claim, double allowedSeconds) {
    this.probing = probing;
    editor = probing.editor();
    rate = probing.circuit().graph().sampleRate();
    video = probing.node(claim, "video");
    outer = probing.node(claim, "outer");
    if (!video.type().is(ChannelType.Kind.ANALOGUE)) {
      throw new Unwatchable("the video is " + video.type());
    }
    path = TapPath.of(probing.circuit().graph(), video.id(), outer.id());
    path.nodes().forEach(node -> copied.put(node.id(), copyOf(node)));
    double goal = Math.min(FINE, SHARE_OF_TOLERANCE * allowedSeconds * rate.nominal().toDouble());
    stretch = TapStretch.of(path, node -> copied.get(node.id()), goal);
  }

  static Attached attach(Probing probing, Claim claim) {
    double component = probing.constant(claim, "component");
    double tolerance = probing.constant(claim, "tolerance");
    if (!(component > 0)) {
      throw new Unwatchable("the frequency must be above zero");
    }
    TapProbes probes = new TapProbes(probing, claim, tolerance / component);
    TapSpacingMonitor.Path shape = probes.shape();
    Timebase timebase = probing.timebase(claim.scanning());
    return new Attached(
        new TapSpacingMonitor.Spec(
            probing.probe(probes.response(shape.period())), shape, component, tolerance, timebase),
        (double) IMPULSES * shape.period());
  }

  /** A filter would smear the taps. One that they all share moves none against another. */
  private Optional<Element> copyOf(Node node) {
    Element element = node.element();
    if (element instanceof Element.Register) {
      Quantity stage = Quantity.ONE.over(path.shiftRate());
      return Optional.of(new Delay(stage, stage.times(rate)));
    } else if (isSharedClipper(node) || path.isSkipped(node)) {
      return Optional.empty();
    } else if (!(element instanceof Filter) || element instanceof Delay) {
      return Optional.of(element);
    } else if (element instanceof Weights weights) {
      return isFilter(node, weights) ? Optional.empty() : Optional.of(element);
    } else if (path.isCommon(element)) {
      return Optional.empty();
    } else if (element instanceof Band band) {
      return Optional.of(new Delay(band.delay(), band.delay().times(rate)));
    }
    throw new Unwatchable("a network delays some of the taps, by a time that depends on frequency");
  }

  private boolean isSharedClipper(Node node) {
    return (node.element() == Operation.MIN || node.element() == Operation.MAX)
        && path.feeds(node).size() == 1
        && path.isOnEveryWay(node);
  }

  /** Weights on neighbouring samples are a filter, where the taps are made elsewhere. */
  private boolean isFilter(Node node, Weights weights) {
    return !weights.values().contains(0.0)
        && path.isCommon(weights)
        && path.nodes().stream()
            .anyMatch(
                other ->
                    other != node
                            && other.element() instanceof Weights taps
                            && !taps.equals(weights)
                            && taps.values().contains(0.0)
                        || path.feeds(other).stream().distinct().count() > 1);
  }

  private TapSpacingMonitor.Path shape() {
    if (stretch.length() > LONGEST) {
      throw new Unwatchable("the last tap is too late to measure");
    }
    return new TapSpacingMonitor.Path(
        (int) stretch.length() + PAUSE,
        stretch.factor(),
        stretch.doubt(),
        path.nodes().stream().anyMatch(node -> clips(node) && !isSharedClipper(node)));
  }

  private boolean clips(Node node) {
    return node.element() == Operation.MIN
        || node.element() == Operation.MAX
        || node.element() == Operation.SELECT
            && probing.cone(node.input(0)).anyMatch(source -> source == video);
  }

  /** To an impulse of 1, at the second sample of each period. */
  private int response(int period) {
    Quantity sample = Quantity.ONE.over(rate);
    Element clock = new Element.Clock(rate.over(Quantity.of(period)), sample.over(Quantity.of(2)));
    int pulse = editor.add(outer, clock, List.of(), ChannelType.PULSE);
    int since = editor.add(outer, new Element.Since(), List.of(pulse), ChannelType.TIME);
    List<Integer> sides = List.of(editor.addFixed(outer, sample), since);
    int now = editor.add(outer, Operation.GREATER, sides, ChannelType.LOGIC);
    int size = editor.addFixed(outer, IMPULSE.as(video.type().dimension()));
    // The pedestal keeps a negative tap clear of a clipper at zero.
    int plain = editor.add(outer, Operation.ADD, List.of(video.id(), size), video.type());
    int raised = editor.add(outer, Operation.ADD, List.of(plain, size), video.type());
    int marked = editor.add(outer, Operation.SELECT, List.of(now, raised, plain), video.type());
    int difference =
        editor.add(outer, Operation.SUBTRACT, List.of(copy(marked), copy(plain)), outer.type());
    List<Integer> quotient =
        List.of(difference, editor.addFixed(outer, IMPULSE.as(Dimension.NUMBER)));
    return editor.add(outer, Operation.DIVIDE, quotient, outer.type());
  }

  private int copy(int input) {
    Map<Integer, Integer> twins = new HashMap<>(Map.of(video.id(), input));
    for (Node node : path.nodes()) {
      List<Integer> feeds = path.feeds(node);
      List<Integer> inputs =
          node.inputs().stream().map(id -> feeds.contains(id) ? twins.get(id) : id).toList();
      twins.put(
          node.id(),
          node.element() instanceof Operation && copied.get(node.id()).isPresent()
              ? editor.add(node, node.element(), inputs, node.type())
              : around(node, feeds.get(0), twins.get(feeds.get(0))));
    }
    return twins.get(outer.id());
  }

  /**
   * Only the impulses go round a filter or a delay, so a clipper behind it gets the real signal.
   */
  private int around(Node node, int realInput, int input) {
    int extra = editor.add(node, Operation.SUBTRACT, List.of(input, realInput), node.type());
    int late = copied.get(node.id()).map(element -> stretched(node, element, extra)).orElse(extra);
    return editor.add(node, Operation.ADD, List.of(node.id(), late), node.type());
  }

  private int stretched(Node node, Element element, int input) {
    int factor = stretch.factor();
    if (element instanceof Element.Glide glide) {
      List<Integer> inputs = List.of(input, stretchedControl(node, glide));
      return editor.add(node, new Element.Glide(factor * glide.longest()), inputs, node.type());
    } else if (element instanceof Weights weights) {
      List<Double> spread =
          IntStream.rangeClosed(0, factor * (weights.values().size() - 1))
              .mapToObj(i -> i % factor == 0 ? weights.values().get(i / factor) : 0.0)
              .toList();
      return editor.add(node, new Weights(spread), List.of(input), node.type());
    }
    Quantity samples = Quantity.of(stretch.samplesOf((Delay) element));
    return samples.isZero()
        ? input
        : editor.add(node, new Delay(samples.over(rate), samples), List.of(input), node.type());
  }

  /** The time of a varying delay: within its limits, stretched, and on a whole sample. */
  private int stretchedControl(Node node, Element.Glide glide) {
    int samples = with(node, node.input(1), Operation.MULTIPLY, rate);
    samples = with(node, samples, Operation.MAX, Quantity.of(Element.Glide.SHORTEST));
    samples = with(node, samples, Operation.MIN, Quantity.of(glide.longest()));
    samples = with(node, samples, Operation.MULTIPLY, Quantity.of(stretch.factor()));
    samples = with(node, samples, Operation.ADD, Quantity.ONE.over(Quantity.of(2)));
    samples = editor.add(node, Operation.FLOOR, List.of(samples), ChannelType.NUMBER);
    return editor.add(
        node, Operation.DIVIDE, List.of(samples, editor.addFixed(node, rate)), ChannelType.TIME);
  }

  private int with(Node user, int input, Operation operation, Quantity operand) {
    return editor.add(
        user, operation, List.of(input, editor.addFixed(user, operand)), ChannelType.NUMBER);
  }
}
