package org.backporch.checks;

import java.util.Comparator;
import java.util.Optional;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Problem;
import org.backporch.circuit.design.Delay;
import org.backporch.language.finding.Code;

/** A circuit's delays, stores and pictures fit a modest heap together. */
final class MemoryCheck {
  private static final long MOST_MEBIBYTES = 256;

  /** A display holds two frames of three colours. */
  private static final int DISPLAY_PLANES = 6;

  private MemoryCheck() {}

  static Optional<Problem> check(Graph graph) {
    long mebibytes =
        (long)
            Math.ceil(
                graph.nodes().stream().mapToDouble(node -> bytes(node, graph)).sum() / (1 << 20));
    if (mebibytes <= MOST_MEBIBYTES) {
      return Optional.empty();
    }
    Node largest =
        graph.nodes().stream()
            .max(Comparator.comparingDouble(node -> bytes(node, graph)))
            .orElseThrow();
    return Optional.of(
        Problem.of(
            Code.LIMIT_EXCEEDED,
            largest.origin(),
            "the circuit's delays, stores and pictures need "
                + mebibytes
                + " MiB, but may take "
                + MOST_MEBIBYTES
                + "; this is the largest"));
  }

  private static double bytes(Node node, Graph graph) {
    Element element = node.element();
    if (element instanceof Delay delay) {
      return Float.BYTES * delay.samples().enclosure().high();
    } else if (element instanceof Element.Glide glide) {
      return Float.BYTES * 2.0 * glide.longest();
    } else if (element instanceof Element.Store store) {
      return Double.BYTES * (double) store.cells();
    } else if (element instanceof Element.Scan scan) {
      return plane(scan.sweep(), graph);
    }
    return element instanceof Element.Display display
        ? DISPLAY_PLANES * plane(display.sweep(), graph)
            + Float.BYTES * 4.0 * display.sweep().columns() * display.sweep().rows()
        : 0;
  }

  private static double plane(Element.Sweep sweep, Graph graph) {
    return Float.BYTES
        * sweep.rows()
        * sweep.duration().times(graph.sampleRate()).enclosure().high();
  }
}
