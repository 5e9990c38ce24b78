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
    return variant(circuit, outputs, "");
  }

  /** With a suffix on the system's name in each class name. */
  public static SimulatorSource variant(
      Circuit circuit, Map<String, Integer> outputs, String suffix) {
    Dataflow flow = Preparation.of(circuit.graph(), outputs);
    SimulatorWriter writer = new SimulatorWriter(circuit, flow, suffix);
    Map<String, String> files = new TreeMap<>();
    writer
        .write(Scheduler.schedule(flow))
        .forEach((name, text) -> files.put(SimulatorWriter.PACKAGE + "/" + name + ".java", text));
    return new SimulatorSource(
        SimulatorWriter.PACKAGE + "." + writer.className(), Collections.unmodifiableMap(files));
  }

  /**
   * With its arithmetic in plain loops. They give the same results, and are at full speed much
   * sooner.
   */
  public SimulatorSource forShortRun() {
    Map<String, String> plain = new TreeMap<>(files);
    plain.replaceAll(
        (path, text) ->
            path.endsWith(SimulatorWriter.VECTOR_LOOPS + ".java")
                ? SimulatorWriter.withoutVectors(mainClass)
                : text);
    return new SimulatorSource(mainClass, Collections.unmodifiableMap(plain));
  }

  boolean usesVectors() {
    return files.values().stream().anyMatch(text -> text.contains(MemoryCompiler.VECTOR_MODULE));
  }

  /**
   * SHA-256 of the source, which follows the model, its parameters and its library, but not its
   * layout or comments.
   */
  public String hash() {
    return CacheFiles.sha256(files.values());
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
