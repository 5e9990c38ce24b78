package org.backporch.generator.monitor;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backporch.circuit.Origin;
import org.backporch.language.finding.Code;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.MonitorSpec;
import org.backporch.runtime.monitor.Reading;

/**
 * One invariant or assumption, and the monitor that measures it.
 *
 * @param name the rule's name, or the assumption's text
 * @param code that of its usual breach; a rule may have others
 * @param probes the nodes that the simulator must give as outputs, under these names
 * @param samples the length of run that makes a fair test
 */
public record Watch(
    String name,
    Origin origin,
    Code code,
    Map<String, Integer> probes,
    MonitorSpec spec,
    long samples) {

  public Watch {
    probes = Collections.unmodifiableMap(new LinkedHashMap<>(probes));
  }

  /** A fresh monitor, for a simulator at sample 0. */
  public Monitor start() {
    return spec.start();
  }

  /** The same as {@link #start}, as a Java expression that needs no imports. */
  public String startInJava() {
    return JavaValues.of(spec) + ".start()";
  }

  /** The monitor's reading, with the model's waivers applied. */
  public Reading read(Monitor monitor) {
    return monitor.reading().waiving(waived());
  }

  /** The same as {@link #read}, as a Java expression on the given one for the monitor. */
  public String readInJava(String monitor) {
    return monitor
        + ".reading()"
        + (waived().isEmpty() ? "" : ".waiving(" + JavaValues.of(waived()) + ")");
  }

  /** Whether running on could no longer save it. */
  boolean hasBroken(Monitor monitor) {
    return monitor.codesSoFar().stream().anyMatch(spelling -> origin.waiver(spelling).isEmpty());
  }

  private List<String> waived() {
    return Arrays.stream(Code.values())
        .map(Code::toString)
        .filter(spelling -> origin.waiver(spelling).isPresent())
        .toList();
  }
}
