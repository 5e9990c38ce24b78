package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;

/** What a circuit does not decide for itself: its inputs, scenes, noise and uncertain values. */
public final class FreeSignals {
  /** One way to settle all of them, with words that say how. */
  public record Example(Graph graph, String setting) {
    /** To follow a message, such as ", when 'level' is 1". */
    public String when() {
      return setting.isEmpty() ? "" : ", when " + setting;
    }
  }

  private static final int MOST_EXAMPLES = 40;

  /** Noise is Gaussian, and so passes any level in the end; examples go this many sigmas out. */
  private static final double FAR = 3;

  /** In lines. Neither fits a line or a field, so in time their edges fall everywhere. */
  private static final double[] SWITCHING_PERIODS = {0.73, 41.3};

  private FreeSignals() {}

  /**
   * The circuit as timing rules see it. Each {@code assume} is in force, and a range that stands
   * for a channel may move at any time.
   */
  public static Graph viewOf(Circuit circuit) {
    GraphEditor editor = new GraphEditor(circuit.graph()).redirect(circuit.assumptions());
    List<Node> nodes = new ArrayList<>(editor.toGraph().nodes());
    for (Assumed assumed : circuit.assumed()) {
      // A stated test may say more than a range does, such as that a colour is flat.
      Predicate<Node> passable =
          node -> assumed.tests().isEmpty() || node.element() instanceof Operation;
      for (int id : circuit.graph().cone(List.of(assumed.standIn()), passable)) {
        Node range = nodes.get(id);
        boolean whole = circuit.assumptions().getOrDefault(assumed.channel(), -1) == id;
        if (range.element() instanceof Element.Uncertain
            && (whole || id != assumed.standIn() && assumed.isRange(range, circuit))) {
          Element moving = new Parts.Varying(bounds(range).orElseThrow());
          String name = whole ? nodes.get(assumed.channel()).name() : range.name();
          nodes.set(id, new Node(id, moving, List.of(), range.type(), range.origin(), name));
        }
      }
    }
    return new Graph(circuit.graph().sampleRate(), nodes);
  }

  /** Of a signal that may move at any time. */
  static Optional<Enclosure> rangeOf(Node node) {
    Element element = node.element();
    if (element instanceof Parts.Varying varying) {
      return Optional.of(varying.range());
    } else if (element instanceof Element.Scan
        || element instanceof Element.Port && node.type().is(ChannelType.Kind.LOGIC)) {
      return Optional.of(Enclosure.EITHER);
    }
    return Optional.of(Enclosure.ANY)
        .filter(any -> element instanceof Element.Port || element instanceof Element.Noise);
  }

  static boolean isFree(Node node) {
    return bounds(node).isPresent();
  }

  private static Optional<Enclosure> bounds(Node node) {
    return node.element() instanceof Element.Uncertain range
        ? Optional.of(
            Enclosure.of(range.low().enclosure()).hull(Enclosure.of(range.high().enclosure())))
        : rangeOf(node);
  }

  /** Those that the roots depend on. */
  public static List<Node> behind(Graph graph, List<Node> roots) {
    return behind(graph, roots, node -> true);
  }

  private static List<Node> behind(Graph graph, List<Node> roots, Predicate<Node> passable) {
    return graph
        .cone(
            roots.stream().map(Node::id).toList(),
            node -> bounds(node).isEmpty() && passable.test(node))
        .stream()
        .map(graph::node)
        .filter(node -> bounds(node).isPresent())
        .toList();
  }

  /** With the analogue values that flow into the roots as near zero as they go: a black picture. */
  public static Graph silenced(Graph graph, List<Node> roots) {
    GraphEditor editor = new GraphEditor(graph);
    behind(graph, roots, node -> node.type().is(ChannelType.Kind.ANALOGUE)).stream()
        .filter(node -> node.type().is(ChannelType.Kind.ANALOGUE))
        .forEach(node -> pin(editor, node, nearestZero(bounds(node).orElseThrow())));
    return editor.toGraph();
  }

  /** With every colour black: a scene's, and any plain number that is uncertain from 0 to 1. */
  public static Graph withBlackPicture(Graph graph, List<Node> roots) {
    List<Node> colours =
        behind(graph, roots, node -> node.type().is(ChannelType.Kind.ANALOGUE)).stream()
            .filter(
                node ->
                    node.type().equals(ChannelType.NUMBER)
                        && bounds(node).orElseThrow().equals(Enclosure.EITHER))
            .toList();
    return silenced(graph, colours);
  }

  static double nearestZero(Enclosure range) {
    return Math.max(range.min(), Math.min(range.max(), 0));
  }

  /**
   * Cases in which to look for a real breach: the corners of the ranges, values near the circuit's
   * own constants, and inputs that switch. The first has every value as low or as quiet as it goes.
   */
  public static List<Example> examples(Graph graph, Scanning scanning, List<Node> roots) {
    List<Node> free = behind(graph, roots);
    Set<List<Double>> points = new LinkedHashSet<>();
    List<Double> quiet = free.stream().map(node -> ends(node).get(0)).toList();
    points.add(quiet);
    for (int corner = (1 << Math.min(free.size(), 4)) - 1; corner > 0; corner--) {
      int bits = corner;
      points.add(
          IntStream.range(0, free.size())
              .mapToObj(at -> ends(free.get(at)).get(bits >> at % 4 & 1))
              .toList());
    }
    for (int at = 0; at < free.size(); at++) {
      for (double value : insideValues(graph, roots, free.get(at))) {
        List<Double> point = new ArrayList<>(quiet);
        point.set(at, value);
        points.add(point);
      }
    }
    Stream<Example> switching =
        Arrays.stream(SWITCHING_PERIODS)
            .filter(any -> free.stream().anyMatch(node -> rangeOf(node).isPresent()))
            .mapToObj(
                lines ->
                    switching(
                        graph,
                        free,
                        scanning.line().nominal().times(Quantity.near(lines, Dimension.NUMBER))));
    return Stream.concat(
            points.stream().limit(MOST_EXAMPLES).map(point -> steady(graph, free, point)),
            switching)
        .toList();
  }

  private static List<Double> ends(Node node) {
    Enclosure range = bounds(node).orElseThrow();
    return Double.isFinite(range.width())
        ? List.of(range.min(), range.max())
        : List.of(0.0, node.element() instanceof Element.Noise ? FAR : 1);
  }

  /** To either side of each constant that the node's kind of quantity is compared with. */
  private static List<Double> insideValues(Graph graph, List<Node> roots, Node free) {
    Enclosure range = bounds(free).orElseThrow();
    if (free.type().is(ChannelType.Kind.LOGIC)) {
      return List.of();
    }
    double span = Double.isFinite(range.width()) ? range.width() : 2;
    double middle = Double.isFinite(range.width()) ? range.centre() : 0;
    Stream<Double> nearThresholds =
        graph.cone(roots.stream().map(Node::id).toList()).stream()
            .map(graph::node)
            .filter(
                node ->
                    node.type().is(ChannelType.Kind.LOGIC) && node.element() instanceof Operation)
            .filter(
                node ->
                    graph
                        .cone(node.inputs(), at -> at.type().is(ChannelType.Kind.ANALOGUE))
                        .contains(free.id()))
            .flatMap(node -> node.inputs().stream().map(graph::node))
            .filter(side -> side.type().equals(free.type()))
            .flatMap(side -> side.fixedValue().stream())
            .map(constant -> constant.nominal().toDouble())
            .flatMap(level -> Stream.of(level + span / 1000, level - span / 1000, level));
    return Stream.concat(
            nearThresholds,
            Stream.of(0.0, -0.25, 0.25, -0.5, -50.0, 50.0).map(share -> middle + share * span))
        .filter(value -> value >= range.min() && value <= range.max())
        .toList();
  }

  private static Example steady(Graph graph, List<Node> free, List<Double> values) {
    GraphEditor editor = new GraphEditor(graph);
    List<String> words = new ArrayList<>();
    for (int at = 0; at < free.size(); at++) {
      Node node = free.get(at);
      pin(editor, node, values.get(at));
      // A value that has no name and is at its lowest, as in a simulation, needs no mention.
      if (!node.name().isEmpty() || !values.get(at).equals(ends(node).get(0))) {
        words.add(nameOf(node) + " is " + text(node, values.get(at)));
      }
    }
    return new Example(editor.toGraph(), String.join(", ", words));
  }

  private static Example switching(Graph graph, List<Node> free, Quantity period) {
    GraphEditor editor = new GraphEditor(graph);
    List<String> words = new ArrayList<>();
    for (Node node : free) {
      List<Double> ends = ends(node);
      if (rangeOf(node).isEmpty()) {
        pin(editor, node, ends.get(1));
        words.add(nameOf(node) + " is " + text(node, ends.get(1)));
        continue;
      }
      List<Integer> updates = new ArrayList<>();
      for (int half = 0; half < 2; half++) {
        Quantity start = period.times(Quantity.of(half + 1)).over(Quantity.of(2));
        updates.add(
            editor.add(
                node,
                new Element.Clock(Quantity.ONE.over(period), start),
                List.of(),
                ChannelType.PULSE));
        updates.add(
            editor.add(
                node,
                new Element.Fixed(quantity(node, ends.get(1 - half))),
                List.of(),
                node.type()));
      }
      editor.replace(node.id(), new Element.Register(quantity(node, ends.get(0))), updates);
      words.add(
          nameOf(node)
              + " changes between "
              + text(node, ends.get(0))
              + " and "
              + text(node, ends.get(1))
              + " every "
              + period.over(Quantity.of(2)).toString(4));
    }
    return new Example(editor.toGraph(), String.join(", ", words));
  }

  private static void pin(GraphEditor editor, Node node, double value) {
    editor.replace(node.id(), new Element.Fixed(quantity(node, value)), List.of());
  }

  private static Quantity quantity(Node node, double value) {
    return Quantity.near(value, node.type().dimension());
  }

  private static String text(Node node, double value) {
    return node.type().is(ChannelType.Kind.LOGIC)
        ? String.valueOf(value != 0)
        : quantity(node, value).toString(4);
  }

  private static String nameOf(Node node) {
    if (!node.name().isEmpty()) {
      return node.label();
    }
    if (node.element() instanceof Element.Scan scan) {
      return "the scene's " + List.of("red", "green", "blue").get(scan.colour());
    }
    return node.element() instanceof Element.Noise
        ? "the noise"
        : "the anyBetween at " + node.origin().place();
  }
}
