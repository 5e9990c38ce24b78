package org.example.fpga;

import java.util.List;
import java.util.Map;
import org.backporch.checks.Verdict;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Delay;
import org.backporch.operations.GenerateResult;
import org.backporch.operations.Generator;

/** Lists a system's delays, for planning its memory. */
public final class DelayList implements Generator {
  @Override
  public String name() {
    return "delays";
  }

  @Override
  public String description() {
    return "a table of the delays, in samples";
  }

  @Override
  public GenerateResult generate(Verdict system, List<String> probes) {
    StringBuilder table = new StringBuilder("line,samples\n");
    for (Node node : system.circuit().orElseThrow().graph().nodes()) {
      if (node.element() instanceof Delay delay) {
        table.append(node.origin().place().line() + "," + delay.samples().toDouble() + "\n");
      }
    }
    return new GenerateResult(Map.of("delays.csv", table.toString()), "delays.csv", List.of());
  }
}
