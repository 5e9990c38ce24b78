package org.backporch.generator.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.language.finding.Code;
import org.backporch.runtime.monitor.ControlPeriodMonitor;
import org.backporch.runtime.monitor.IdleMonitor;
import org.backporch.runtime.monitor.MonitorSpec;
import org.backporch.runtime.monitor.Timebase;

/** The rules that have a monitor, and how each is attached. */
enum RuleWatch {
  CONTROL_PERIOD(Claim.CONTROL_PERIOD, Code.CONTROL_PERIOD_OUTSIDE_BLANKING) {
    @Override
    Watch attach(Probing probing, Claim claim) {
      Timebase timebase = probing.raster(claim);
      MonitorSpec spec =
          new ControlPeriodMonitor.Spec(
              probing.probe(claim.argument("period")),
              probing.probe(claim.argument("blanking")),
              probing.probe(claim.argument("sync")),
              claim.arguments().containsKey("rasterBlanking")
                  ? probing.constant(claim, "rasterBlanking")
                  : Double.POSITIVE_INFINITY,
              followsSignal(probing, claim.argument("sync")),
              timebase);
      return watch(probing, claim, spec, FIELDS * timebase.samplesPerField());
    }
  };

  /** A whole cycle of PAL, and one field more. */
  private static final int FIELDS = 9;

  private final String rule;
  private final Code code;

  RuleWatch(String rule, Code code) {
    this.rule = rule;
    this.code = code;
  }

  static Optional<RuleWatch> of(Claim claim) {
    return Arrays.stream(values()).filter(kind -> kind.rule.equals(claim.rule())).findFirst();
  }

  /** Where no monitor can be attached, the watch says so when it is read. */
  Watch on(Probing probing, Claim claim) {
    try {
      return attach(probing, claim);
    } catch (Unwatchable unfit) {
      return watch(probing, claim, new IdleMonitor.Spec(unfit.getMessage()), 0);
    }
  }

  abstract Watch attach(Probing probing, Claim claim);

  Watch watch(Probing probing, Claim claim, MonitorSpec spec, double samples) {
    return probing.watch(rule, claim.origin(), code, spec, samples);
  }

  /** Whether timing comes from an input, or is sliced from a filtered signal. */
  private static boolean followsSignal(Probing probing, int timing) {
    Graph graph = probing.circuit().graph();
    return graph.cone(List.of(timing)).stream()
        .map(graph::node)
        .anyMatch(node -> isSignal(probing, node));
  }

  private static boolean isSignal(Probing probing, Node node) {
    return node.element() instanceof Element.Port
        || node.element() instanceof Filter && !(node.element() instanceof Delay)
        || node.fixedValue().isEmpty()
            && probing.circuit().trial().stream()
                .anyMatch(trial -> trial.driven().containsValue(node.id()));
  }
}
