package org.backporch.checks.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Band;
import org.backporch.circuit.design.Filter;
import org.backporch.language.quantity.Quantity;

/**
 * Follows frequencies symbolically through oscillators, ratios, mixers and filters. An angle's
 * level stands for the rate at which it turns.
 */
public final class Spectra {
  private static final Spectrum MINUS_ONE = Spectrum.of(Swing.steady(Quantity.of(-1)));

  private final Graph graph;
  private final Map<Integer, Spectrum> known = new HashMap<>();
  private final Set<Integer> entered = new HashSet<>();

  public Spectra(Graph graph) {
    this.graph = graph;
  }

  public Wave strongest(Node node) {
    return of(node).waves().stream()
        .findFirst()
        .orElseThrow(() -> new NotAnalysable("no wave reaches " + node.label()));
  }

  /** Of a carrier, or of a signal's strongest wave. */
  public Swing pitchOf(Node node) {
    return node.type().equals(ChannelType.ANGLE) ? of(node).level() : strongest(node).frequency();
  }

  private Spectrum of(Node node) {
    if (!known.containsKey(node.id())) {
      if (!entered.add(node.id())) {
        throw unfollowed(node, "a feedback loop");
      }
      known.put(node.id(), derive(node));
    }
    return known.get(node.id());
  }

  private Spectrum input(Node node, int index) {
    return of(graph.input(node, index));
  }

  private Spectrum derive(Node node) {
    Element element = node.element();
    if (node.type().equals(ChannelType.ANGLE) && graph.ticks(node.id())) {
      return Spectrum.of(Swing.ZERO);
    } else if (element instanceof Element.Fixed fixed) {
      return Spectrum.of(Swing.steady(fixed.value()));
    } else if (element instanceof Element.Uncertain range) {
      return Spectrum.of(new Swing(range.low(), range.high()));
    } else if (element instanceof Element.Pitch) {
      Wave wave = strongest(graph.input(node, 0));
      return new Spectrum(wave.frequency(), wave.fmWidth(), List.of());
    } else if (element instanceof Band band) {
      return input(node, 0).through(band.low().toDouble(), band.high().toDouble());
    } else if (element instanceof Filter
        || element instanceof Element.Glide
        || element instanceof Element.Phase) {
      return input(node, 0);
    } else if (element instanceof Operation operation) {
      return combine(node, operation);
    }
    throw unfollowed(
        node,
        element instanceof Element.Port ? "an input of the system" : "pulse logic or a store");
  }

  private Spectrum combine(Node node, Operation operation) {
    return switch (operation) {
      case ADD -> input(node, 0).plus(input(node, 1));
      case SUBTRACT -> input(node, 0).plus(product(node, input(node, 1), MINUS_ONE));
      case NEGATE -> product(node, input(node, 0), MINUS_ONE);
      case MULTIPLY -> product(node, input(node, 0), input(node, 1));
      case DIVIDE ->
          product(
              node,
              input(node, 0),
              Spectrum.of(
                  Swing.steady(
                      Quantity.ONE.over(
                          Constants.valueOf(graph, graph.input(node, 1))
                              .orElseThrow(() -> unfollowed(node, "a division by a channel"))))));
      case SIN ->
          new Spectrum(
              Swing.ZERO,
              0,
              List.of(new Wave(input(node, 0).level().folded(), 1, input(node, 0).bandwidth(), 0)));
      default ->
          throw unfollowed(
              node, "'" + operation.name().toLowerCase(Locale.ROOT).replace('_', ' ') + "'");
    };
  }

  private static Spectrum product(Node node, Spectrum a, Spectrum b) {
    return a.times(b).orElseThrow(() -> unfollowed(node, "a product of two swinging levels"));
  }

  private static NotAnalysable unfollowed(Node node, String what) {
    return new NotAnalysable(
        "frequencies cannot be followed through "
            + what
            + ", at "
            + node.origin().place()
            + "; say with 'assume' what comes out");
  }
}
