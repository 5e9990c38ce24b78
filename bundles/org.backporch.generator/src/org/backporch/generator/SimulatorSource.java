package org.backporch.generator;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Node;
import org.backporch.generator.emit.SimulatorWriter;
import org.backporch.generator.plan.Dataflow;
import org.backporch.generator.plan.Preparation;
import org.backporch.generator.plan.Scheduler;
import org.backporch.language.finding.Spelling;
import org.backporch.runtime.job.JobException;

/**
 * The Java source of one simulator.
 *
 * @param files source text by path below the source root
 */
public record SimulatorSource(String mainClass, Map<String, String> files) {

  /** Only what the named channels need is computed. The circuit must have passed its loop check. */
  public static SimulatorSource of(Circuit circuit, Collection<String> channels) {
    Map<String, Integer> outputs = new LinkedHashMap<>();
    channels.forEach(name -> outputs.put(name, nodeOf(circuit, name)));
    return of(circuit, outputs);
  }

  /** With any nodes as outputs, under names of the caller's choosing. */
  public static SimulatorSource of(Circuit circuit, Map<String, Integer> outputs) {
    Dataflow flow = Preparation.of(circuit.graph(), outputs);
    SimulatorWriter writer = new SimulatorWriter(circuit, flow);
    Map<String, String> files = new TreeMap<>();
    writer
        .write(Scheduler.schedule(flow))
        .forEach((name, text) -> files.put(SimulatorWriter.PACKAGE + "/" + name + ".java", text));
    return new SimulatorSource(
        SimulatorWriter.PACKAGE + "." + writer.className(), Collections.unmodifiableMap(files));
  }

  /** The node of a channel that can be an output. */
  public static int nodeOf(Circuit circuit, String channel) {
    Integer id = circuit.channels().get(channel);
    if (id == null) {
      String parent = channel.substring(0, channel.lastIndexOf('.') + 1);
      List<String> inside = channelsBelow(circuit, channel + ".");
      List<String> nearby = inside.isEmpty() ? channelsBelow(circuit, parent) : inside;
      throw new JobException(
          circuit.name()
              + " has no channel '"
              + channel
              + "'"
              + Spelling.hintOrList(
                  channel, nearby.isEmpty() ? channelsBelow(circuit, "") : nearby));
    }
    Node node = circuit.graph().node(id);
    if (node.type().is(ChannelType.Kind.PICTURE) && node.element() instanceof Element.Port) {
      throw new JobException(
          "'" + channel + "' is a picture that comes in; only a displayed one can be written");
    }
    return id;
  }

  private static List<String> channelsBelow(Circuit circuit, String prefix) {
    return circuit.channels().keySet().stream()
        .filter(path -> path.startsWith(prefix) && path.indexOf('.', prefix.length()) < 0)
        .toList();
  }
}
