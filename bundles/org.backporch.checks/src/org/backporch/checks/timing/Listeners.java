package org.backporch.checks.timing;

import java.util.ArrayList;
import java.util.List;
import org.backporch.circuit.Element;

/**
 * What reads one pulse. While none of it would do anything, the pulse need not be followed, and a
 * signal that hovers at its threshold costs no extra paths.
 *
 * @param gates the slots of the conditions that let it through
 * @param stores pairs of slots: a register that it clocks, and the value that it would store
 * @param others whether anything else reads it
 */
record Listeners(List<Integer> gates, List<int[]> stores, boolean others) {
  static Listeners of(Layout layout, int pulse) {
    List<Integer> gates = new ArrayList<>();
    List<int[]> stores = new ArrayList<>();
    boolean others = layout.roots.contains(layout.nodes.get(pulse).id());
    for (int reader = 0; reader < layout.inputs.length; reader++) {
      int[] in = layout.inputs[reader];
      Element element = layout.nodes.get(reader).element();
      for (int input = 0; input < in.length; input++) {
        if (in[input] != pulse) {
          continue;
        }
        boolean steady = input + 1 < in.length && layout.ticks(layout.nodes.get(in[input + 1]));
        if (element instanceof Element.Gate && steady) {
          gates.add(in[input + 1]);
        } else if (element instanceof Element.Register && steady) {
          stores.add(new int[] {reader, in[input + 1]});
        } else {
          others = true;
        }
      }
    }
    return new Listeners(gates, stores, others);
  }

  boolean areDeaf(Enclosure[] values) {
    return !others
        && gates.stream().allMatch(gate -> values[gate].equals(Enclosure.ZERO))
        && stores.stream()
            .allMatch(pair -> values[pair[0]].isPoint() && values[pair[0]].equals(values[pair[1]]));
  }
}
