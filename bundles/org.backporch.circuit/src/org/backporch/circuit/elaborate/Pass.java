package org.backporch.circuit.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.backporch.circuit.ChannelType;
import org.backporch.circuit.Circuit;
import org.backporch.circuit.Element;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Problem;
import org.backporch.circuit.Scanning;
import org.backporch.circuit.Trial;
import org.backporch.language.Imports;
import org.backporch.language.Namespace;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Quantity;
import org.backporch.model.Declaration;
import org.backporch.model.Parameter;
import org.backporch.model.QuantityType;
import org.backporch.model.Raster;
import org.backporch.model.Scenario;
import org.backporch.model.SystemBlock;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** One attempt to elaborate a system, and what all of its instances share. */
final class Pass {
  private static final int MAX_INSTANCES = 500_000;
  private static final Quantity DEFAULT_TRIAL = Quantity.near(1e-3, Dimension.TIME);

  private final SystemBlock system;
  private final Settings settings;
  private final FeedbackTypes feedbackTypes;
  private final Wiring wiring = new Wiring();
  private final CircuitDraft draft = new CircuitDraft(wiring);
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private final List<Problem> faults = new ArrayList<>();

  private final Set<String> parameters = new LinkedHashSet<>();
  private final Map<EObject, Map<String, Declaration>> members = new HashMap<>();
  private final Map<Raster, RasterValue> rasters = new HashMap<>();
  private final Map<QuantityType, ChannelType> types = new HashMap<>();
  private final Map<String, Setting> settable = new LinkedHashMap<>();
  private final Parts parts;
  private final Map<String, Quantity> constants = new HashMap<>();
  private final Instance root;
  private final Variable defaultSampleRate;
  private int instances;
  private Value colourBars;
  private Optional<Declaration> probed = Optional.empty();

  Pass(SystemBlock system, Settings settings, FeedbackTypes feedbackTypes) {
    this.system = system;
    this.settings = settings;
    this.feedbackTypes = feedbackTypes;
    parts = new Parts(settings.placement());
    root = new Instance(this, system, Optional.empty(), Optional.empty(), Optional.of(""));
    defaultSampleRate = (Variable) membersOf(Imports.core(system)).get(Variables.SAMPLE_RATE);
  }

  Elaboration run(Optional<Scenario> scenario) {
    Origin origin = Origin.of(system);
    Statements.schedule(root);
    Optional<Instance> bench =
        scenario.map(
            chosen ->
                new Instance(this, chosen, Optional.of(root), Optional.empty(), Optional.of("")));
    bench.ifPresent(Statements::schedule);
    List<Circuit> result = new ArrayList<>();
    // Without a rate or a raster, every use of them would fail in its own way.
    if (attempt(origin, this::sampleRate)
        && attempt(origin, () -> root.raster().ifPresent(raster -> raster.scanning(origin)))) {
      while (!waiting.isEmpty()) {
        waiting.remove().run();
      }
      Optional<Scanning> scanning = root.raster().map(raster -> raster.scanning(origin));
      attempt(
          origin,
          () -> {
            Optional<Trial> trial = bench.map(scope -> trial(scope, scanning));
            if (faults.isEmpty() && !feedbackTypes.guessedAny()) {
              result.add(draft.finish(system, sampleRate(), scanning, trial));
            }
          });
    }
    List<Part> met = parts.all();
    Map<String, Tolerance> tolerances = new LinkedHashMap<>();
    if (settings.placement().isEmpty()) {
      met.forEach(part -> tolerances.put(part.name(), part.range()));
    } else {
      met.forEach(part -> constants.put(part.name(), part.value()));
    }
    return new Elaboration(
        result.stream().findFirst(),
        List.copyOf(faults),
        parameters,
        tolerances,
        constants,
        met,
        settable);
  }

  private static Trial trial(Instance bench, Optional<Scanning> scanning) {
    Scenario scenario = (Scenario) bench.definition();
    Quantity duration =
        scenario.getDuration() == null
            ? scanning.map(Scanning::frame).orElse(DEFAULT_TRIAL)
            : new Expressions(bench)
                .constant(scenario.getDuration(), ChannelType.TIME, "a scenario's length");
    if (duration.signum() <= 0) {
      throw Fault.of(
          Code.BAD_ARGUMENT,
          bench.origin(scenario.getDuration()),
          "a scenario's length must be above zero");
    }
    return new Trial(scenario.getTitle(), duration, List.of(), Map.of(), false);
  }

  /** Does the work, and records the fault if it fails. */
  boolean attempt(Origin origin, Runnable work) {
    try {
      work.run();
      return true;
    } catch (Fault fault) {
      fault.problem().ifPresent(faults::add);
    } catch (ArithmeticException impossible) {
      faults.add(Problem.of(Code.BAD_ARGUMENT, origin, impossible.getMessage()));
    }
    return false;
  }

  void defer(Origin origin, Runnable work) {
    waiting.add(() -> attempt(origin, work));
  }

  Value.Signal later(ChannelType type, Origin origin, Supplier<Value.Typed> source) {
    Value.Signal forward = wiring.forward(type, origin);
    defer(origin, () -> wiring.bind(forward, source.get()));
    return forward;
  }

  /** A definition that is tried by itself has the branches that it does not take tried too. */
  void probe(Declaration definition) {
    probed = Optional.of(definition);
  }

  boolean isProbed(EObject part) {
    return probed.filter(definition -> EcoreUtil.isAncestor(definition, part)).isPresent();
  }

  void count() {
    if (++instances > MAX_INSTANCES) {
      throw new TooLarge(
          "the model uses blocks and functions more than " + MAX_INSTANCES + " times");
    }
  }

  Variable sampleRateDeclaration() {
    return membersOf(system).get(Variables.SAMPLE_RATE) instanceof Parameter own
        ? own
        : defaultSampleRate;
  }

  Quantity sampleRate() {
    Origin origin =
        root.origin(
            sampleRateDeclaration() == defaultSampleRate ? system : sampleRateDeclaration());
    Value value =
        Types.require(
            root.valueOf(sampleRateDeclaration()), ChannelType.FREQUENCY, "'sampleRate'", origin);
    Quantity rate = Types.constant(value, "'sampleRate'", origin).quantity();
    if (rate.signum() <= 0) {
      throw Fault.of(Code.BAD_ARGUMENT, origin, "'sampleRate' must be above zero, but is " + rate);
    }
    return rate;
  }

  Map<String, Declaration> membersOf(EObject container) {
    return members.computeIfAbsent(container, Namespace.VALUES::declaredIn);
  }

  RasterValue rasterOf(Raster raster) {
    return rasters.computeIfAbsent(raster, key -> new RasterValue(this, key));
  }

  ChannelType typeOf(QuantityType type, Supplier<ChannelType> meaning) {
    if (!types.containsKey(type)) {
      types.put(type, meaning.get());
    }
    return types.get(type);
  }

  void noteParameter(String path) {
    parameters.add(path);
  }

  Variable defaultSampleRate() {
    return defaultSampleRate;
  }

  Map<String, Quantity> constants() {
    return constants;
  }

  Map<String, Setting> settable() {
    return settable;
  }

  Parts parts() {
    return parts;
  }

  /**
   * One input for the whole circuit, which every runner feeds from the built-in picture of its
   * name.
   */
  Value colourBars(Origin origin) {
    if (colourBars == null) {
      colourBars = wiring.add(new Element.Port("@bars"), ChannelType.PICTURE, origin, List.of());
    }
    return colourBars;
  }

  Instance root() {
    return root;
  }

  Wiring wiring() {
    return wiring;
  }

  CircuitDraft draft() {
    return draft;
  }

  Settings settings() {
    return settings;
  }

  FeedbackTypes feedbackTypes() {
    return feedbackTypes;
  }
}
