package org.backporch.circuit.elaborate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;

/** The graph while it grows. A forward is a stand-in for a channel that is not made yet. */
final class Wiring {
  private static final int MAX_NODES = 200_000;
  private static final Element FORWARD = new Element() {};

  private final List<Node> drafts = new ArrayList<>();
  private final Map<Integer, String> names = new LinkedHashMap<>();
  private int[] finalIds;

  Value.Signal add(
      Element element, ChannelType type, Origin origin, List<? extends Value.Typed> inputs) {
    List<Integer> ids = inputs.stream().map(input -> idOf(input, origin)).toList();
    if (drafts.size() >= MAX_NODES) {
      throw new TooLarge("the circuit has more than " + MAX_NODES + " elements");
    }
    drafts.add(new Node(drafts.size(), element, ids, type, origin, ""));
    return new Value.Signal(drafts.size() - 1, type);
  }

  int idOf(Value.Typed value, Origin origin) {
    if (value instanceof Value.Known known) {
      return add(new Element.Fixed(known.quantity()), known.type(), origin, List.of()).id();
    }
    return ((Value.Signal) value).id();
  }

  Value.Signal forward(ChannelType type, Origin origin) {
    return add(FORWARD, type, origin, List.of());
  }

  void bind(Value.Signal forward, Value.Typed target) {
    Node draft = drafts.get(forward.id());
    int id = idOf(target, draft.origin());
    if (follow(id) == forward.id()) {
      throw Fault.of(
          Code.LOOP_WITHOUT_DELAY, draft.origin(), "this channel is wired to nothing but itself");
    }
    drafts.set(forward.id(), draft.with(FORWARD, List.of(id)));
  }

  /** The node behind a channel, as far as forwards are bound. */
  Node draftOf(Value.Signal signal) {
    return drafts.get(follow(signal.id()));
  }

  Value.Signal signal(int id) {
    return new Value.Signal(id, drafts.get(id).type());
  }

  private int follow(int id) {
    int at = id;
    while (drafts.get(at).element() == FORWARD && !drafts.get(at).inputs().isEmpty()) {
      at = drafts.get(at).input(0);
    }
    return at;
  }

  /** Of a node's names, the one nested least is kept. */
  void name(int id, String path) {
    names.merge(
        follow(id),
        path,
        (old, offered) -> Circuit.depthOf(offered) < Circuit.depthOf(old) ? offered : old);
  }

  /** Needs every forward bound. Afterwards {@link #finalId} translates ids. */
  Graph finish(Quantity sampleRate) {
    List<Node> kept = drafts.stream().filter(draft -> draft.element() != FORWARD).toList();
    finalIds = new int[drafts.size()];
    for (int index = 0; index < kept.size(); index++) {
      finalIds[kept.get(index).id()] = index;
    }
    return new Graph(
        sampleRate,
        kept.stream()
            .map(
                draft ->
                    new Node(
                        finalId(draft.id()),
                        draft.element(),
                        draft.inputs().stream().map(this::finalId).toList(),
                        draft.type(),
                        draft.origin(),
                        names.getOrDefault(draft.id(), "")))
            .toList());
  }

  int finalId(int id) {
    return finalIds[follow(id)];
  }
}
