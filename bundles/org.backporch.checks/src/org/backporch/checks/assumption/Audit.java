package org.backporch.checks.assumption;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.checks.analysis.Reach;
import org.backporch.circuit.Assumed;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Graph;
import org.backporch.circuit.GraphEditor;
import org.backporch.circuit.Node;
import org.backporch.circuit.StandIns;
import org.backporch.generator.monitor.AssumptionWatches;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.monitor.Breach;
import org.backporch.runtime.monitor.Reading;

/**
 * Tries each way of deciding an assumption. None believes another inner assumption, so no two can
 * vouch for each other. What is plainly assumed of the inputs is believed.
 */
public final class Audit {
  /** For the runs of one assumption: about a tenth of a second. */
  private static final long STEPS = 4_000_000;

  /** A dead path is nearly always a fault, and worth a longer search for the proof. */
  private static final long STEPS_WHEN_DEAD = 10 * STEPS;

  private final Circuit circuit;
  private final Graph wired;
  private final Set<Integer> upset;
  private final Map<Assumed, Outcome> outcomes = new LinkedHashMap<>();

  private List<Assumed> onInputs = List.of();
  private Map<Integer, Integer> inputs = Map.of();

  /** The wiring, fed as its inputs are assumed to be. */
  private Graph fed;

  private Folding folding;

  private Audit(Circuit circuit) {
    this.circuit = circuit;
    wired = circuit.graph();
    upset = Upsets.of(circuit);
  }

  /**
   * Decides those on inputs, and the wanted inner ones. Needs a circuit with no loop of immediate
   * readings.
   */
  public static Map<Assumed, Outcome> of(Circuit circuit, Predicate<Assumed> wanted) {
    Audit audit = new Audit(circuit);
    Map<Boolean, List<Assumed>> onInput =
        circuit.assumed().stream()
            .collect(Collectors.partitioningBy(each -> isInput(audit.wired.node(each.channel()))));
    audit.decide(onInput.get(true));
    audit.onInputs =
        onInput.get(true).stream()
            .filter(each -> each.tests().isEmpty() && !audit.outcomes.get(each).isFalse())
            .toList();
    audit.inputs = StandIns.of(audit.wired, audit.onInputs);
    audit.decide(onInput.get(false).stream().filter(wanted).toList());
    return audit.outcomes;
  }

  private static boolean isInput(Node node) {
    return node.element() instanceof Element.Port;
  }

  private void decide(List<Assumed> group) {
    fed = inputs.isEmpty() ? wired : new GraphEditor(wired).redirect(inputs).toGraph();
    List<Integer> roots = group.stream().map(this::asFed).flatMap(Audit::nodesOf).toList();
    folding = new Folding(fed, roots, upset);
    group.forEach(each -> outcomes.put(each, each.tests().isEmpty() ? plain(each) : tested(each)));
  }

  private static Stream<Integer> nodesOf(Assumed assumed) {
    return Stream.concat(Stream.of(assumed.channel(), assumed.standIn()), assumed.tests().stream());
  }

  private Assumed asFed(Assumed assumed) {
    return new Assumed(
        assumed.channel(),
        inputs.getOrDefault(assumed.standIn(), assumed.standIn()),
        assumed.tests(),
        assumed.origin());
  }

  private Outcome tested(Assumed assumed) {
    List<Node> judged =
        assumed.tests().stream()
            .map(fed::node)
            .filter(test -> !isAlwaysFalse(test.input(1)))
            .toList();
    if (!wired.cone(assumed.tests()).contains(assumed.channel())) {
      return Outcome.failed(
          Code.BAD_ARGUMENT,
          assumed,
          "the test of '"
              + assumed.text()
              + "' does not read '"
              + assumed.name()
              + "', so it says nothing about it");
    } else if (judged.isEmpty()) {
      // Tests that are never judged count as none.
      return plain(new Assumed(assumed.channel(), assumed.standIn(), List.of(), assumed.origin()));
    } else if (judged.stream().anyMatch(test -> isAlwaysFalse(test.input(0)))) {
      return Outcome.refuted(
          assumed, "as '" + assumed.name() + "' is wired, its test can never pass");
    }
    boolean ownFile = !Sources.isLibrary(assumed.origin().element().eResource().getURI());
    boolean worthRunning = isDead(assumed) || ownFile && isClosed(assumed);
    return (worthRunning ? run(assumed) : Optional.<Outcome>empty()).orElseGet(() -> open(assumed));
  }

  private Outcome plain(Assumed assumed) {
    if (Likeness.of(wired, assumed.channel(), assumed.standIn(), upset)) {
      return Outcome.proved("both are wired alike");
    }
    boolean analogue = wired.node(assumed.channel()).type().is(ChannelType.Kind.ANALOGUE);
    return Values.constants(fed, asFed(assumed), folding)
        .or(
            () ->
                analogue
                    ? Values.ranges(
                        fed,
                        asFed(assumed),
                        assumed.isRange(wired.node(assumed.standIn()), circuit))
                    : Optional.empty())
        .or(() -> analogue && !hasBand(assumed) ? linear(assumed) : Optional.empty())
        .or(() -> conflict(assumed))
        .or(() -> timed(assumed))
        .or(() -> isDead(assumed) || isClosed(assumed) ? run(assumed) : Optional.empty())
        .orElseGet(() -> open(assumed));
  }

  /** Such as {@code y = v + anyBetween(-1 mV, 1 mV)}, which allows more than one sum. */
  private boolean hasBand(Assumed assumed) {
    return wired.cone(List.of(assumed.standIn())).stream()
        .anyMatch(id -> id != assumed.standIn() && assumed.isRange(wired.node(id), circuit));
  }

  private Optional<Outcome> linear(Assumed assumed) {
    List<Integer> sides = List.of(assumed.channel(), assumed.standIn());
    Terms terms = new Terms(wired, sides, new Folding(wired, sides, upset));
    Map<Terms.Term, Quantity> difference = terms.difference(assumed.channel(), assumed.standIn());
    if (difference.isEmpty()) {
      return Optional.of(Outcome.proved("the same sum of delays and filters"));
    }
    // With a source on one side only, it is really an assumption about that source.
    Set<Integer> sources = terms.sourcesOf(assumed.channel());
    boolean shared = !sources.isEmpty() && sources.equals(terms.sourcesOf(assumed.standIn()));
    Optional<Outcome> offset =
        shared ? Values.offset(wired, assumed, difference) : Optional.empty();
    if (offset.isPresent() || isInput(wired.node(assumed.channel()))) {
      return offset;
    }
    return tones(assumed)
        .or(
            () ->
                shared && !isClosed(assumed)
                    ? run(assumed).filter(Outcome::isFalse)
                    : Optional.empty());
  }

  private Optional<Outcome> tones(Assumed assumed) {
    List<Node> ports = inputsOf(assumed.channel());
    return ports.equals(inputsOf(assumed.standIn())) && ports.stream().allMatch(this::takesAnyTone)
        ? ports.stream()
            .flatMap(input -> Responses.mismatch(wired, assumed, input).stream())
            .findFirst()
            .map(instead -> Outcome.refuted(assumed, instead))
        : Optional.empty();
  }

  private List<Node> inputsOf(int channel) {
    return wired.cone(List.of(channel)).stream().map(wired::node).filter(Audit::isInput).toList();
  }

  /** A range says nothing about how fast an input moves within it. */
  private boolean takesAnyTone(Node source) {
    return source.type().is(ChannelType.Kind.ANALOGUE)
        && !Reach.isVaried(circuit)
        && circuit.assumed().stream()
            .filter(each -> each.channel() == source.id())
            .allMatch(each -> wired.node(each.standIn()).element() instanceof Element.Uncertain);
  }

  private Optional<Outcome> timed(Assumed assumed) {
    boolean barred =
        isInput(wired.node(assumed.channel()))
            || fed.cone(nodesOf(asFed(assumed)).toList()).stream()
                .map(fed::node)
                .anyMatch(this::barsRun);
    return barred
        ? Optional.empty()
        : Logic.decide(circuit.believing(onInputs), asFed(assumed), upset);
  }

  private Optional<Outcome> conflict(Assumed assumed) {
    return outcomes.entrySet().stream()
        .filter(entry -> !entry.getValue().isFalse() && entry.getKey().tests().isEmpty())
        .map(Map.Entry::getKey)
        .filter(earlier -> earlier.channel() == assumed.channel())
        .flatMap(earlier -> Values.conflict(wired, assumed, earlier).stream())
        .findFirst();
  }

  private boolean isAlwaysFalse(int id) {
    return folding.valueOf(id).filter(Quantity::isZero).isPresent();
  }

  private boolean isDead(Assumed assumed) {
    return folding.valueOf(assumed.channel()).isPresent();
  }

  private boolean isClosed(Assumed assumed) {
    return folding.movers(assumed.channel()).noneMatch(Audit::isInput);
  }

  /** Empty where the run could not measure it. */
  private Optional<Outcome> run(Assumed stated) {
    Assumed assumed = asFed(stated);
    List<Integer> read = assumed.tests().isEmpty() ? nodesOf(assumed).toList() : assumed.tests();
    List<Node> cone = fed.cone(read).stream().map(fed::node).toList();
    if (cone.stream().anyMatch(this::barsRun) || Reach.isVaried(circuit)) {
      return Optional.empty();
    }
    boolean noisy =
        read.stream()
            .flatMap(folding::movers)
            .anyMatch(node -> isInput(node) && !node.type().is(ChannelType.Kind.PICTURE));
    List<Variant> variants = Variant.of(fed, assumed.channel(), assumed.standIn(), upset, inputs);
    long budget =
        (isDead(assumed) && cone.stream().anyMatch(Audit::isInput) ? STEPS_WHEN_DEAD : STEPS)
            / variants.size();
    Optional<Outcome> outcome = Optional.empty();
    for (Variant variant : variants) {
      Reading reading = ShortRun.of(circuit.on(variant.graph()), assumed, budget);
      if (reading.failure().isPresent()) {
        return Optional.of(
            broken(
                assumed,
                reading.breaches().get(0),
                variant.setting() + (noisy ? ", with noise on the inputs" : "")));
      } else if (reading.state() == Reading.State.HELD) {
        outcome = Optional.of(Outcome.open("tested " + reading.text() + ", and by the suite"));
      }
    }
    return outcome;
  }

  /** A measure may have no value, and noise would break the stated test of an input. */
  private boolean barsRun(Node node) {
    return node.element() instanceof Element.Measured
        || isInput(node)
            && circuit.assumed().stream().anyMatch(each -> each.channel() == node.id());
  }

  private Outcome broken(Assumed assumed, Breach breach, String setting) {
    String dead = isDead(assumed) ? "; nothing can move '" + assumed.name() + "'" : "";
    return Outcome.failed(
        Code.ASSUMPTION_FALSE, assumed, breach.message() + ", " + breach.moment() + setting + dead);
  }

  private Outcome open(Assumed assumed) {
    return AssumptionWatches.obstacle(circuit, assumed)
        .map(why -> Outcome.open("not checked: " + why))
        .orElse(isInput(wired.node(assumed.channel())) ? Outcome.MONITORED : Outcome.LEFT_TO_SUITE);
  }
}
