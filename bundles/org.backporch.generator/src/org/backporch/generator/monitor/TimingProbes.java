package org.backporch.generator.monitor;

import org.backporch.circuit.Claim;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Delay;
import org.backporch.circuit.design.Filter;
import org.backporch.generator.monitor.RuleWatch.Attached;
import org.backporch.runtime.monitor.ControlPeriodMonitor;
import org.backporch.runtime.monitor.LineLockMonitor;
import org.backporch.runtime.monitor.ShutterMonitor;
import org.backporch.runtime.monitor.Timebase;

/** Attaches the monitors that measure against the raster's lines and fields. */
final class TimingProbes {
  /** A whole cycle of PAL. */
  private static final int CONTROL_FIELDS = 8;

  /** Three steps, and a field in which to pull in. */
  private static final int SHUTTER_FIELDS = 5;

  /** In a line, for a shutter. */
  private static final int LEAST_CYCLES = 4;

  private TimingProbes() {}

  static Attached controlPeriod(Probing probing, Claim claim) {
    Timebase timebase = probing.raster(claim);
    double rasterBlanking =
        claim.arguments().containsKey("rasterBlanking")
            ? probing.constant(claim, "rasterBlanking")
            : Double.POSITIVE_INFINITY;
    boolean recovered =
        probing
            .cone(claim.argument("sync"))
            .anyMatch(
                node ->
                    probing.isInput(node)
                        || node.element() instanceof Filter && !(node.element() instanceof Delay));
    return new Attached(
        new ControlPeriodMonitor.Spec(
            probing.probe(claim.argument("period")),
            probing.probe(claim.argument("blanking")),
            probing.probe(claim.argument("sync")),
            rasterBlanking,
            recovered,
            timebase),
        CONTROL_FIELDS * timebase.samplesPerField());
  }

  static Attached shutter(Probing probing, Claim claim) {
    Timebase timebase = probing.raster(claim);
    double tolerance = probing.constant(claim, "tolerance");
    Node beam = probing.node(claim, "beam");
    return new Attached(
        new ShutterMonitor.Spec(
            probing.probe(beam.id()),
            probing.probe(margin(probing, beam)),
            probing.probe(claim.argument("wheel")),
            tolerance,
            source(probing, beam, timebase),
            timebase),
        SHUTTER_FIELDS * timebase.samplesPerField());
  }

  /** The difference of a comparison's sides, which shows where between two samples it changed. */
  private static int margin(Probing probing, Node level) {
    Graph graph = probing.circuit().graph();
    if (level.element() == Operation.NOT) {
      return margin(probing, graph.input(level, 0));
    }
    boolean compares =
        level.element() == Operation.GREATER || level.element() == Operation.AT_LEAST;
    return compares && !graph.ticks(level.id())
        ? probing
            .editor()
            .add(level, Operation.SUBTRACT, level.inputs(), graph.input(level, 0).type())
        : level.id();
  }

  private static ShutterMonitor.Source source(Probing probing, Node beam, Timebase timebase) {
    if (probing.cone(beam.id()).anyMatch(probing::isInput)) {
      return ShutterMonitor.Source.OUTSIDE;
    }
    boolean steered =
        probing
            .cone(beam.id())
            .filter(node -> node.element() instanceof Element.Phase)
            .flatMap(carrier -> probing.cone(carrier.input(0)))
            .anyMatch(node -> node.element() instanceof Element.Phase);
    if (steered) {
      return ShutterMonitor.Source.STEERED;
    }
    return countsSamples(probing, beam, timebase)
        ? ShutterMonitor.Source.SAMPLES
        : ShutterMonitor.Source.FIXED;
  }

  /** Whether nothing but the samples themselves can make the beam's fast edges. */
  private static boolean countsSamples(Probing probing, Node beam, Timebase timebase) {
    double fast = LEAST_CYCLES * timebase.sampleRate() / timebase.samplesPerLine();
    return probing
        .cone(beam.id())
        .map(Node::element)
        .noneMatch(
            element ->
                element instanceof Element.Phase
                    || element instanceof Element.Since
                    || element instanceof Element.Timer
                    || element instanceof Element.Clock clock
                        && clock.frequency().nominal().toDouble() >= fast);
  }

  static Attached lineLock(Probing probing, Claim claim) {
    Timebase timebase = probing.raster(claim);
    double wanted = probing.constant(claim, "wanted");
    if (!(wanted > 0)) {
      throw new Unwatchable("the wanted frequency must be above zero");
    }
    return new Attached(
        new LineLockMonitor.Spec(
            probing.probe(claim.argument("reference")),
            probing.probe(claim.argument("crystal")),
            wanted,
            probing.cone(claim.argument("reference")).anyMatch(probing::isInput),
            timebase),
        LineLockMonitor.FAIR_FIELDS * timebase.samplesPerField());
  }
}
