package org.backporch.generator.monitor;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Claim;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.Lowering;
import org.backporch.circuit.Node;
import org.backporch.circuit.Operation;
import org.backporch.circuit.Problem;
import org.backporch.generator.CompiledSimulator;
import org.backporch.generator.SimulatorSource;
import org.backporch.language.quantity.Dimension;
import org.backporch.runtime.Simulator;
import org.backporch.runtime.job.JobException;
import org.backporch.runtime.monitor.Monitor;
import org.backporch.runtime.monitor.Reading;
import org.backporch.runtime.picture.TestCards;

/** Tests one use of a rule on the simulator, for a bounded length and with no input from a user. */
public final class SimulatedCheck {
  /**
   * Additions and the like that a test may spend, which take about a second. Counting them, and not
   * time, gives the same result on every machine.
   */
  public static final long USUAL_WORK = 1_000_000_000L;

  /** A test runs up to this many times the length that its monitor wants, or a field. */
  private static final int THOROUGH = 5;

  /** In seconds. Even a rule that needs no raster may meet logic that changes by the field. */
  private static final double FIELD = 0.02;

  /** Work for each sample: of the monitor, of a sine or a carrier, and of a filter's weight. */
  private static final double MONITOR_WORK = 10;

  private static final double WAVE_WORK = 6;
  private static final double WEIGHT_WORK = 0.7;

  /**
   * How a test ended.
   *
   * @param text how far the rule held, why it cannot be judged, or how far the test had to go
   * @param problems errors if it is broken, and warnings if it held; a waiver may cover any of them
   */
  public record Result(Verdict verdict, String text, List<Problem> problems) {
    static Result unjudged(String why) {
      return new Result(Verdict.CANNOT_JUDGE, why, List.of());
    }
  }

  /** The ways in which a test can end. */
  public enum Verdict {
    HELD,
    BROKEN,
    CANNOT_JUDGE
  }

  private final Circuit circuit;
  private final Claim claim;
  private final Watch watch;
  private final Stimulus stimulus;

  private SimulatedCheck(Circuit circuit, Claim claim) {
    this.circuit = circuit;
    this.claim = claim;
    Watched watched = Watched.of(circuit, claim);
    watch = watched.watches().get(0);
    stimulus = new Stimulus(watched.circuit(), List.copyOf(watch.probes().values()));
  }

  /** The circuits must have passed their loop checks. */
  public static Result of(Circuit system, Claim claim, Collection<Circuit> scenarios) {
    return of(system, claim, scenarios, USUAL_WORK, THOROUGH);
  }

  /** With the caller's own bounds: on the work, and on the multiple of the monitor's length. */
  public static Result of(
      Circuit system, Claim claim, Collection<Circuit> scenarios, long work, int thoroughness) {
    if (RuleWatch.of(claim).isEmpty()) {
      return Result.unjudged("the rule has no monitor");
    }
    try {
      SimulatedCheck alone = new SimulatedCheck(system, claim);
      Optional<String> need = alone.need();
      if (need.isEmpty()) {
        return alone.run(work, thoroughness);
      }
      return scenarios.stream()
          .filter(scenario -> !scenario.trial().orElseThrow().faulted())
          .flatMap(scenario -> within(scenario, claim))
          .filter(test -> test.need().isEmpty())
          .findFirst()
          .map(test -> alone.trusting(test.run(work, thoroughness), test.circuit))
          .orElse(Result.unjudged("no assumption or scenario says what '" + need.get() + "' is"));
    } catch (JobException unfit) {
      return Result.unjudged(unfit.getMessage());
    }
  }

  private static Stream<SimulatedCheck> within(Circuit scenario, Claim claim) {
    return scenario.claims().stream()
        .filter(same -> same.rule().equals(claim.rule()) && same.origin().equals(claim.origin()))
        .map(same -> new SimulatedCheck(scenario, same));
  }

  /** The name of an input that steps cannot stand for. */
  private Optional<String> need() {
    List<Integer> timing =
        Stream.of("blanking", "sync", "beam", "wheel", "reference", "crystal")
            .filter(claim.arguments()::containsKey)
            .map(claim::argument)
            .toList();
    List<Node> timingInputs = Stimulus.signalInputs(circuit.graph(), timing);
    return stimulus.unassumed().stream()
        .filter(input -> timingInputs.contains(input) || !isLevel(input.type()))
        .map(input -> ((Element.Port) input.element()).name())
        .findFirst();
  }

  private static boolean isLevel(ChannelType type) {
    return !type.is(ChannelType.Kind.PULSE)
        && List.of(Dimension.NUMBER, Dimension.VOLTAGE).contains(type.dimension());
  }

  /** Whether an assumption limits an input in a way that a test cannot follow. */
  private boolean isLimited() {
    Graph graph = circuit.graph();
    List<Integer> inputs = stimulus.unassumed().stream().map(Node::id).toList();
    return graph.cone(claim.arguments().values()).stream()
        .filter(circuit.assumptions()::containsKey)
        .anyMatch(id -> inputs.contains(id) || limits(graph, id, inputs));
  }

  /** An assumption that leaves an input out of a channel says something of that input. */
  private boolean limits(Graph graph, int channel, List<Integer> inputs) {
    List<Integer> assumed = graph.cone(List.of(circuit.assumptions().get(channel)));
    return graph.cone(List.of(channel)).stream()
        .anyMatch(id -> inputs.contains(id) && !assumed.contains(id));
  }

  /** A breach counts only if the input cannot have been outside the assumptions. */
  private Result trusting(Result result, Circuit tested) {
    if (result.verdict == Verdict.BROKEN && isLimited()) {
      return Result.unjudged("it broke in a test, but on an input that an 'assume' may rule out");
    }
    String setting = tested.trial().map(run -> ", in \"" + run.title() + "\"").orElse("");
    return new Result(result.verdict, result.text + setting, result.problems);
  }

  private Result run(long work, int thoroughness) {
    if (watch.probes().isEmpty()) {
      return Result.unjudged(watch.start().reading().text());
    }
    Circuit driven = stimulus.driven();
    long samples =
        Math.min(
            thoroughness
                * Math.max(
                    watch.samples(), (long) (FIELD * driven.graph().sampleRate().toDouble())),
            (long) (work / workPerSample(driven.graph(), watch.probes()) / stimulus.runs()));
    CompiledSimulator compiled =
        CompiledSimulator.of(SimulatorSource.of(driven, watch.probes()).forShortRun());
    Result result = simulate(compiled.start(), 0, samples);
    for (int run = 1; run < stimulus.runs() && result.verdict != Verdict.BROKEN; run++) {
      Result next = simulate(compiled.start(), run, samples);
      boolean hasNews = result.verdict == Verdict.HELD && !next.problems.isEmpty();
      result = next.verdict != Verdict.HELD || hasNews ? next : result;
    }
    return circuit.trial().isPresent() ? result : trusting(result, circuit);
  }

  private static double workPerSample(Graph graph, Map<String, Integer> probes) {
    Graph lowered = Lowering.of(graph, probes.values());
    return MONITOR_WORK
        + lowered.cone(probes.values()).stream()
            .filter(id -> !lowered.ticks(id))
            .mapToDouble(id -> workOf(lowered.node(id).element()))
            .sum();
  }

  private static double workOf(Element element) {
    if (element instanceof Element.Fir filter) {
      return WEIGHT_WORK * filter.weights().size();
    }
    return element instanceof Operation operation && operation.compareTo(Operation.SQRT) < 0
        ? 1
        : WAVE_WORK;
  }

  private Result simulate(Simulator simulator, int run, long samples) {
    Monitor monitor = watch.start();
    Stimulus.Feed feed = stimulus.feed(run, samples);
    simulator.scenes().values().forEach(scene -> scene.show(TestCards.bars()));
    while (simulator.position() < samples && !watch.hasBroken(monitor)) {
      int count = (int) Math.min(Simulator.BLOCK, samples - simulator.position());
      feed.fill(simulator.inputs(), simulator.position(), count);
      simulator.advance(count);
      monitor.observe(simulator, count);
    }
    Reading reading = monitor.reading();
    return switch (reading.state()) {
      case HELD ->
          new Result(
              Verdict.HELD,
              reading.text(),
              monitor.warnings().stream().map(seen -> Breaches.warning(watch, seen)).toList());
      case NOT_MEASURED -> Result.unjudged(reading.text());
      case BROKEN, WAIVED ->
          new Result(
              Verdict.BROKEN,
              "seen on the simulator " + reading.breaches().get(0).moment(),
              reading.breaches().stream().map(breach -> Breaches.problem(watch, breach)).toList());
    };
  }
}
