package org.backporch.generator.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Band;
import org.backporch.generator.monitor.RuleWatch.Attached;
import org.backporch.runtime.monitor.CarrierRatioMonitor;
import org.backporch.runtime.monitor.Timebase;

/**
 * Attaches the monitor of the carrier ratio. A picture's colour moves the chroma's frequency, and
 * so does fine detail. Where the model shows what a steady colour is, the chroma's mixers are
 * therefore copied and fed with one. The copy runs on the real carriers.
 */
final class RatioProbes {
  /** In seconds: past field blanking, and some way into the picture. */
  private static final double FAIR_RUN = 0.005;

  private final Probing probing;
  private final Graph graph;
  private final GraphEditor editor;
  private final Node chroma;

  /** The carriers that make the luminance wave. */
  private final Set<Node> fm;

  private RatioProbes(Probing probing, Claim claim) {
    this.probing = probing;
    graph = probing.circuit().graph();
    editor = probing.editor();
    chroma = probing.node(claim, "chroma");
    fm =
        afterCarriers(graph, claim.argument("luma")).stream()
            .filter(RatioProbes::isCarrier)
            .collect(Collectors.toSet());
  }

  static Attached attach(Probing probing, Claim claim) {
    RatioProbes probes = new RatioProbes(probing, claim);
    int chroma = probes.wave(probes.steadyChroma());
    boolean modulated =
        afterCarriers(probes.editor.toGraph(), chroma).stream().anyMatch(probes::modulates);
    boolean stepped =
        Stream.of(claim.argument("luma"), claim.argument("chroma"))
            .flatMap(wave -> afterCarriers(probes.graph, wave).stream())
            .filter(node -> node.type().is(ChannelType.Kind.LOGIC))
            .anyMatch(logic -> probing.cone(logic.id()).anyMatch(RatioProbes::isCarrier));
    boolean restarted =
        Stream.of(claim.argument("luma"), claim.argument("chroma"))
            .flatMap(wave -> afterCarriers(probes.graph, wave).stream())
            .anyMatch(node -> isCarrier(node) && node.inputs().size() > 1);
    Timebase timebase = probing.timebase(claim.scanning());
    return new Attached(
        new CarrierRatioMonitor.Spec(
            probing.probe(probes.wave(claim.argument("luma"))),
            probing.probe(chroma),
            modulated,
            stepped,
            restarted,
            timebase),
        FAIR_RUN * timebase.sampleRate());
  }

  private static boolean isCarrier(Node node) {
    return node.element() instanceof Element.Phase;
  }

  /** What a wave is made of, back as far as its carriers. */
  private static List<Node> afterCarriers(Graph wiring, int wave) {
    return wiring.cone(List.of(wave), node -> !isCarrier(node)).stream().map(wiring::node).toList();
  }

  private boolean modulates(Node node) {
    return probing.isInput(node)
        || node.element() instanceof Element.Noise
        || node.element() instanceof Element.Clock;
  }

  /** A carrier stands for its sine. */
  private int wave(int id) {
    Node node = editor.node(id);
    if (node.type().is(ChannelType.Kind.PICTURE)) {
      throw new Unwatchable("a picture is no wave");
    }
    return node.type().equals(ChannelType.ANGLE)
        ? editor.add(node, Operation.SIN, List.of(id), ChannelType.NUMBER)
        : id;
  }

  private int steadyChroma() {
    Map<Integer, Integer> twins = new HashMap<>();
    List<Integer> mixers =
        graph.cone(
            List.of(chroma.id()),
            node -> {
              steadyColour(node).ifPresent(steady -> twins.put(node.id(), steady));
              return !isCarrier(node) && !twins.containsKey(node.id());
            });
    if (twins.isEmpty()) {
      return chroma.id();
    }
    List<Node> copied =
        mixers.stream()
            .map(graph::node)
            .filter(node -> !twins.containsKey(node.id()) && !isCarrier(node))
            .filter(node -> !node.inputs().isEmpty())
            .toList();
    copied.forEach(
        node -> twins.put(node.id(), editor.add(node, node.element(), List.of(), node.type())));
    for (Node node : copied) {
      editor.replace(
          twins.get(node.id()),
          node.element(),
          node.inputs().stream().map(id -> twins.getOrDefault(id, id)).toList());
    }
    return twins.get(chroma.id());
  }

  /** For a channel that brings the picture's colour to the mixers. */
  private Optional<Integer> steadyColour(Node node) {
    Integer assumed = probing.circuit().assumptions().get(node.id());
    if (assumed == null && !(node.element() instanceof Band)
        || probing.cone(node.id()).anyMatch(fm::contains)
        || probing.cone(node.id()).noneMatch(probing::isInput)) {
      return Optional.empty();
    } else if (node.element() instanceof Band band && assumed == null) {
      return subcarrierIn(band, node);
    }
    boolean steadyWave =
        probing.cone(assumed).anyMatch(RatioProbes::isCarrier)
            && probing.cone(assumed).noneMatch(part -> fm.contains(part) || modulates(part));
    return Optional.of(assumed).filter(any -> steadyWave);
  }

  /** A band filter takes out the colour, which the mixers' one crystal in that band brings down. */
  private Optional<Integer> subcarrierIn(Band band, Node filter) {
    List<Node> crystals =
        graph.cone(List.of(chroma.id()), node -> node != filter && !isCarrier(node)).stream()
            .map(graph::node)
            .filter(node -> isCarrier(node) && node.inputs().size() == 1)
            .filter(
                node ->
                    graph
                        .input(node, 0)
                        .fixedValue()
                        .filter(at -> band.low().signum() > 0 && at.compareTo(band.low()) > 0)
                        .filter(at -> at.compareTo(band.high()) < 0)
                        .isPresent())
            .toList();
    return crystals.size() == 1
        ? Optional.of(
            editor.add(filter, Operation.SIN, List.of(crystals.get(0).id()), filter.type()))
        : Optional.empty();
  }
}
