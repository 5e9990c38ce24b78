package org.backporch.generator.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * controls, and one gets small impulses too. Their difference is the path's response.
 */
final class TapProbes {
  private static final Quantity IMPULSE = Quantity.ONE.over(Quantity.of(64));

  /** Samples for an interpolator to ring. */
  private static final int RINGING = 16;

  private static final int LONGEST = 1 << 22;
  private static final int IMPULSES = 64;

  private final Probing probing;
  private final GraphEditor editor;
  private final Quantity rate;
  private final Node video;
  private final Node outer;
  private final TapPath path;

  /** By node, the element of its copies. Empty where the impulses go round a filter. */
  private final Map<Integer, Optional<Element>> copied = new HashMap<>();

  private TapProbes(Probing probing, Claim claim) {
    this.probing = probing;
    editor = probing.editor();
    rate = probing.circuit().graph().sampleRate();
    video = probing.node(claim, "video");
    outer = probing.node(claim, "outer");
    if (!video.type().is(ChannelType.Kind.ANALOGUE)) {
      throw new Unwatchable("the video is " + video.type());
    }
    path = new TapPath(probing.circuit().graph(), video.id(), outer.id());
    path.nodes().forEach(node -> copied.put(node.id(), copyOf(node)));
  }

  static Attached attach(Probing probing, Claim claim) {
    double component = probing.constant(claim, "component");
    double tolerance = probing.constant(claim, "tolerance");
    if (!(component > 0)) {
      throw new Unwatchable("the frequency must be above zero");
    }
    TapProbes probes = new TapProbes(probing, claim);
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
    if (!(element instanceof Filter) || element instanceof Delay) {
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
    Map<Integer, Double> late = new HashMap<>(Map.of(video.id(), 0.0));
    boolean interpolated = false;
    boolean clipped = false;
    for (Node node : path.nodes()) {
      Optional<Element> element = copied.get(node.id());
      boolean rings = element.filter(TapProbes::interpolates).isPresent();
      late.put(
          node.id(),
          path.feeds(node).stream().mapToDouble(late::get).max().orElseThrow()
              + element.map(TapProbes::samplesOf).orElse(0.0)
              + (rings ? RINGING : 0));
      interpolated |= rings;
      clipped |= clips(node);
    }
    if (late.get(outer.id()) > LONGEST) {
      throw new Unwatchable("the last tap is too late to measure");
    }
    return new TapSpacingMonitor.Path(
        late.get(outer.id()).intValue() + RINGING, interpolated, clipped);
  }

  private static boolean interpolates(Element element) {
    return element instanceof Element.Glide
        || element instanceof Delay delay && !delay.samples().isWhole();
  }

  private static double samplesOf(Element element) {
    if (element instanceof Delay delay) {
      return delay.samples().nominal().toDouble();
    } else if (element instanceof Weights weights) {
      return weights.values().size();
    }
    return element instanceof Element.Glide glide ? glide.longest() : 0;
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
    // The pedestal keeps an impulse's ringing clear of a clipper at zero.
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
      Optional<Element> element = copied.get(node.id());
      twins.put(
          node.id(),
          element.equals(Optional.of(node.element()))
              ? editor.add(node, node.element(), inputs, node.type())
              : around(node, inputs.get(0), element));
    }
    return twins.get(outer.id());
  }

  /** Only the impulses go round a filter, so that a clipper behind it gets the real signal. */
  private int around(Node filter, int input, Optional<Element> delay) {
    int extra =
        editor.add(filter, Operation.SUBTRACT, List.of(input, filter.input(0)), filter.type());
    int late = delay.map(by -> editor.add(filter, by, List.of(extra), filter.type())).orElse(extra);
    return editor.add(filter, Operation.ADD, List.of(filter.id(), late), filter.type());
  }
}
