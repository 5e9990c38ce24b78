package org.backporch.checks.lock;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.checks.Evidence;
import org.backporch.checks.analysis.NotAnalysable;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;

/** A crystal, and the loop that should hold it at a wanted frequency. */
public final class Loop {
  private final Course course;
  private final Quantity rest;
  private final Quantity offset;
  private Capture capture;

  /** Throws {@link NotAnalysable} on a loop that it cannot follow. */
  public Loop(Graph graph, Scanning scanning, Node crystal, Quantity wanted) {
    if (crystal.inputs().size() > 1) {
      throw new NotAnalysable("a pulse restarts the crystal");
    }
    SlowPath path = new SlowPath(Wiring.of(graph, scanning, crystal), crystal.id());
    course = new Course(path, wanted);
    rest = ((Element.Phase) path.crystal().element()).base();
    offset = rest.minus(wanted);
  }

  /** Whether neither the crystal, nor any carrier that it follows, has a say in its own pitch. */
  public static boolean isOpen(Graph graph, Node crystal) {
    return crystal.inputs().size() == 1
        && graph.cone(List.of(crystal.id())).stream()
            .filter(id -> graph.node(id).element() instanceof Element.Phase)
            .allMatch(id -> SlowPath.loopThrough(graph, id).size() == 1);
  }

  /** In hertz: the frequencies that the crystal cannot leave. It may be wider than need be. */
  public Interval reach() {
    return rest.enclosure().plus(new Reach(course).of(course.path().control()));
  }

  /** What is wrong, if the loop surely never locks at the centre of its ranges. */
  public Optional<String> fault() {
    if (!course.comparesPhase()) {
      return Optional.of(
          "nothing that steers the crystal depends on its phase: the comparator gets no train, or"
              + " is not read while a train is there");
    }
    return capture().fault();
  }

  private Capture capture() {
    if (capture == null) {
      capture = new Capture(course, offset.nominal().toDouble());
    }
    return capture;
  }

  /**
   * A proof for every value in the loop's ranges, or a test if it is known to lock only at their
   * centre. Throws {@link NotAnalysable} if not even that is known.
   */
  public Evidence evidence() {
    int atCentre = capture().fieldsToLock();
    if (!hasRanges()) {
      return proof(atCentre);
    }
    double field = course.path().wiring().scanning().field().toDouble();
    try {
      return new RangeCriterion(course, offset.enclosure())
          .timeToLock()
          .map(seconds -> Math.max(atCentre, Math.ceil(seconds / field)))
          .filter(fields -> fields <= Capture.MOST_FIELDS)
          .map(fields -> proof(fields.intValue()))
          .orElse(
              Evidence.tested("at single values; over its ranges the loop has too little margin"));
    } catch (NotAnalysable notPlain) {
      return Evidence.tested("at single values; " + notPlain.getMessage());
    }
  }

  private static Evidence proof(int fields) {
    return Evidence.proved(
        "the trains repeat and the loop is stable; at nominal values it locks within "
            + fields
            + (fields == 1 ? " field" : " fields"));
  }

  private boolean hasRanges() {
    return offset.isVaried()
        || course.path().filters().stream().anyMatch(course.path().wiring()::isVaried)
        || course.path().order().stream()
            .flatMap(node -> Wiring.steady(node).stream())
            .anyMatch(steady -> steady.range().low() != steady.range().high())
        || course
            .all()
            .flatMap(step -> Stream.concat(step.sampled().stream(), step.averaged().stream()))
            .anyMatch(reading -> reading.characteristic().radius() != 0);
  }
}
