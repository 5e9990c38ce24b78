package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.Node;
import org.backporch.circuit.Scanning;

/**
 * When some logic channels and pulses are on, over enough frames to see a recurring gate repeat.
 */
public final class Recording {
  private static final int WANTED_SPANS = 4;
  private static final int MAX_FRAMES = 32;

  private final Map<Node, List<Span>> spans = new HashMap<>();
  private final Map<Node, Long> onSince = new HashMap<>();

  /** Runs in whole frames, and half a field more, so that the last blanking is seen to end. */
  public Recording(Abstraction abstraction, Scanning scanning, Node gate, Node... others) {
    Node[] watched =
        Stream.concat(Stream.of(gate), Stream.of(others)).distinct().toArray(Node[]::new);
    Arrays.stream(watched).forEach(node -> spans.put(node, new ArrayList<>()));
    Timeline timeline = new Timeline(abstraction, scanning, Timeline.Integrators.DYNAMIC, watched);
    double rate = abstraction.graph().sampleRate().toDouble();
    List<List<Span>> found = Arrays.stream(watched).map(spans::get).toList();
    long[] since = new long[watched.length];
    Arrays.fill(since, -1);
    for (int frames = 2; frames <= MAX_FRAMES && spans.get(gate).size() < WANTED_SPANS; frames++) {
      long end =
          (long) ((frames * scanning.frame().toDouble() + scanning.field().toDouble() / 2) * rate);
      while (timeline.advanceBefore(end)) {
        for (int index = 0; index < watched.length; index++) {
          since[index] = note(timeline, watched[index], since[index], found.get(index));
        }
      }
    }
    for (int index = 0; index < watched.length; index++) {
      onSince.put(watched[index], since[index]);
    }
  }

  /** The first span of a gate that ends after the given sample. */
  public static Optional<Span> firstSpan(
      Abstraction abstraction, Scanning scanning, Node gate, long after) {
    Timeline timeline = new Timeline(abstraction, scanning, Timeline.Integrators.DYNAMIC, gate);
    long end =
        (long) (MAX_FRAMES * scanning.frame().times(abstraction.graph().sampleRate()).toDouble());
    List<Span> found = new ArrayList<>();
    long since = -1;
    while (found.isEmpty() && timeline.advanceBefore(end)) {
      since = note(timeline, gate, since, found);
      found.removeIf(span -> span.end() <= after);
    }
    return found.stream().findFirst();
  }

  private static long note(Timeline timeline, Node node, long since, List<Span> found) {
    long now = timeline.sample();
    if (!timeline.isOn(node)) {
      if (since >= 0) {
        found.add(new Span(since, now));
      }
      return -1;
    } else if (node.isPulse()) {
      found.add(new Span(now, now + 1));
      return -1;
    }
    return since < 0 ? now : since;
  }

  /** The spans that both began and ended. */
  public List<Span> spans(Node node) {
    return spans.get(node);
  }

  /** Whether the channel came on and then stayed on to the end. */
  public boolean isStuckOn(Node node) {
    return spans(node).isEmpty() && onSince.get(node) >= 0;
  }

  /** The samples at which a logic channel changed, in order. */
  public long[] changes(Node node) {
    return java.util.stream.LongStream.concat(
            spans(node).stream()
                .flatMapToLong(span -> java.util.stream.LongStream.of(span.start(), span.end())),
            java.util.stream.LongStream.of(onSince.get(node)).filter(since -> since >= 0))
        .toArray();
  }
}
