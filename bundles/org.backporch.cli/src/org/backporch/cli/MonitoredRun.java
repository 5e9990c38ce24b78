package org.backporch.cli;

import java.util.List;
import org.backporch.circuit.Problem;
import org.backporch.generator.monitor.Breaches;
import org.backporch.generator.monitor.Watch;
import org.backporch.language.finding.Finding;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Console;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.Reading;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;

/** The monitors of one run, and their report. */
final class MonitoredRun {
  private final Simulator simulator;
  private final List<Watch> watches;
  private final List<Monitor> monitors;

  MonitoredRun(Simulator simulator, List<Watch> watches) {
    this.simulator = simulator;
    this.watches = watches;
    monitors = watches.stream().map(Watch::start).toList();
  }

  /** Runs one block. */
  void advance(int count) {
    simulator.advance(count);
    for (int index = 0; index < monitors.size(); index++) {
      monitors.get(index).observe(simulator, count);
    }
  }

  /** Prints each monitor's result. False if one is broken in a way that no waiver covers. */
  boolean report(Console console) {
    boolean clean = true;
    for (int index = 0; index < watches.size(); index++) {
      Watch watch = watches.get(index);
      Reading reading = watch.read(monitors.get(index));
      if (reading.state() == Reading.State.BROKEN) {
        clean = false;
        console.err().print(TextFindings.render(findings(watch, reading)));
      } else {
        console.err().println(line(watch, reading));
      }
    }
    return clean;
  }

  private static List<Finding> findings(Watch watch, Reading reading) {
    return reading.breaches().stream()
        .map(breach -> seenFromSystem(Breaches.problem(watch, breach)))
        .toList();
  }

  private static Finding seenFromSystem(Problem problem) {
    Resource file =
        problem
            .origin()
            .chain()
            .reduce((inner, outer) -> outer)
            .orElseThrow()
            .element()
            .eResource();
    return problem.seenFrom(file);
  }

  private static String line(Watch watch, Reading reading) {
    return reading.state()
        + ": "
        + URI.decode(watch.origin().place().source().lastSegment())
        + ":"
        + watch.origin().place().line()
        + ": "
        + watch.name()
        + ": "
        + reading.text();
  }
}
