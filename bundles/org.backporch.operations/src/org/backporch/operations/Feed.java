package org.backporch.operations;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.generator.TrialRun;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.Binding;

/**
 * What goes into a run.
 *
 * @param inputs a file or a built-in signal for each input, as in the manual's page on files
 * @param scenario the title of one whose drives and faults apply
 * @param length without it, the scenario's, or else to the end of the inputs
 */
public record Feed(List<Binding> inputs, Optional<String> scenario, Optional<Length> length) {
  /** For a system that drives itself, or that has only scenes. */
  public static final Feed NONE = new Feed(List.of(), Optional.empty(), Optional.empty());

  public Feed {
    inputs = List.copyOf(inputs);
  }

  public Feed with(String channel, String file) {
    return with(new Binding(channel, file));
  }

  /** For a file that needs options, such as its column. */
  public Feed with(Binding input) {
    return new Feed(Stream.concat(inputs.stream(), Stream.of(input)).toList(), scenario, length);
  }

  public Feed inScenario(String title) {
    return new Feed(inputs, Optional.of(title), length);
  }

  public Feed lasting(Length time) {
    return new Feed(inputs, scenario, Optional.of(time));
  }

  /** In a scenario, a scene that is given nothing shows colour bars, as it does in the suite. */
  List<Binding> inputsOf(Circuit circuit) {
    Stream<Binding> bars =
        circuit.inputs().entrySet().stream()
            .filter(
                input ->
                    scenario.isPresent() && input.getValue().type().is(ChannelType.Kind.PICTURE))
            .map(Map.Entry::getKey)
            .filter(name -> inputs.stream().noneMatch(given -> given.channel().equals(name)))
            .map(name -> new Binding(name, "@bars"));
    return Stream.concat(inputs.stream(), bars).toList();
  }

  OptionalLong samples(Circuit circuit, Simulator simulator, OptionalLong usual) {
    return Length.of(
        length,
        simulator,
        circuit.trial().isPresent() ? OptionalLong.of(TrialRun.of(circuit).samples()) : usual);
  }
}
