package org.backporch.circuit.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Origin;

/**
 * The types of fed-back channels that declare none. One pass reads such a channel as unknown and
 * learns its type; the next checks the loop with it.
 */
final class FeedbackTypes {
  private final Map<Origin, ChannelType> learnt = new HashMap<>();
  private final Set<Origin> guessed = new HashSet<>();

  private final Set<Origin> closed = new HashSet<>();

  ChannelType assumed(Origin channel) {
    if (!learnt.containsKey(channel)) {
      guessed.add(channel);
    }
    return guessed.contains(channel) ? ChannelType.UNKNOWN : learnt.get(channel);
  }

  void learn(Origin channel, ChannelType type) {
    closed.add(channel);
    if (!type.is(ChannelType.Kind.UNKNOWN)) {
      learnt.put(channel, type);
    }
  }

  boolean guessedAny() {
    return !guessed.isEmpty();
  }

  boolean abandonedAny() {
    return !closed.containsAll(guessed);
  }

  /** A loop that nothing gives a type is a plain number. */
  void prepareNextPass() {
    if (guessed.stream().noneMatch(learnt::containsKey)) {
      guessed.forEach(channel -> learnt.put(channel, ChannelType.NUMBER));
    }
    guessed.clear();
    closed.clear();
  }
}
