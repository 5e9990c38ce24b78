package org.backporch.circuit.elaborate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.circuit.Origin;
import org.backporch.language.Imports;
import org.backporch.language.finding.Code;
import org.backporch.model.Block;
import org.backporch.model.Declaration;
import org.backporch.model.DelayLine;
import org.backporch.model.Expression;
import org.backporch.model.Model;
import org.backporch.model.Output;
import org.backporch.model.Raster;
import org.backporch.model.Tap;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/**
 * One use of a block, function, primitive or scenario: the scope in which its names have values.
 */
final class Instance implements Value {
  /** An expression together with the scope it was written in. */
  record Bound(Expression expression, Instance scope) {
    Value value() {
      return new Expressions(scope).evaluate(expression);
    }

    Origin origin() {
      return scope.origin(expression);
    }
  }

  private final Pass pass;
  private final EObject definition;
  private final Optional<Instance> caller;
  private final Optional<Origin> call;
  private final Optional<String> path;
  private final Map<EObject, Slot> slots = new HashMap<>();
  private final Map<Variable, Bound> drivers = new HashMap<>();
  private final Map<DelayLine, Value.Typed> lineSources = new HashMap<>();
  private Optional<RasterValue> raster;
  private boolean findingRaster;

  /** The path is empty for the system, and absent for an instance that no channel names. */
  Instance(
      Pass pass,
      EObject definition,
      Optional<Instance> caller,
      Optional<Origin> call,
      Optional<String> path) {
    this.pass = pass;
    this.definition = definition;
    this.caller = caller;
    this.call = call;
    this.path = path;
    pass.count();
  }

  Pass pass() {
    return pass;
  }

  EObject definition() {
    return definition;
  }

  boolean isRoot() {
    return this == pass.root();
  }

  Optional<Origin> call() {
    return call;
  }

  Origin origin(EObject element) {
    return new Origin(element, call);
  }

  Optional<String> pathOf(Declaration member) {
    return path.map(
        prefix -> prefix.isEmpty() ? member.getName() : prefix + "." + member.getName());
  }

  /** The last step of its path, where it has one. */
  String name() {
    return path.map(dotted -> dotted.substring(dotted.lastIndexOf('.') + 1)).orElse("");
  }

  List<Output> outputs() {
    return EcoreUtil2.typeSelect(definition.eContents(), Output.class);
  }

  Value valueOf(Declaration declaration) {
    Instance owner = ownerOf(declaration);
    return owner.slots.computeIfAbsent(declaration, key -> new Slot(owner, declaration)).get();
  }

  /** A file's constants belong to whoever reads them, since their units may need its raster. */
  Instance ownerOf(Declaration declaration) {
    EObject container =
        declaration instanceof Tap
            ? declaration.eContainer().eContainer()
            : declaration.eContainer();
    if (container instanceof Model) {
      return this;
    }
    Instance owner = this;
    while (owner.definition != container) {
      owner = owner.caller.orElseThrow();
    }
    return owner;
  }

  Value member(String name, Origin use) {
    Declaration member = pass.membersOf(definition).get(name);
    if (member == null) {
      throw Fault.of(Code.UNKNOWN_NAME, use, describe() + " has no channel '" + name + "'");
    }
    return valueOf(member);
  }

  /** What a delay line carries, made once for all of its taps. */
  Value.Typed sourceOf(DelayLine line) {
    if (!lineSources.containsKey(line)) {
      Origin origin = origin(line.getSource());
      Value.Typed source = Types.wired(new Expressions(this).evaluate(line.getSource()), origin);
      lineSources.putIfAbsent(line, source);
    }
    return lineSources.get(line);
  }

  Optional<Bound> driverOf(Variable variable) {
    return Optional.ofNullable(drivers.get(variable));
  }

  /** Returns the earlier driver, which stays, if there was one. */
  Optional<Bound> connect(Variable variable, Bound driver) {
    return Optional.ofNullable(drivers.putIfAbsent(variable, driver));
  }

  /** What drives a variable, or else its own value. */
  Optional<Bound> definitionOf(Variable variable) {
    return driverOf(variable)
        .or(() -> Optional.ofNullable(variable.getValue()).map(own -> new Bound(own, this)));
  }

  /** The argument that a caller has given for a parameter. */
  Optional<Bound> argumentFor(String name) {
    return drivers.entrySet().stream()
        .filter(driver -> driver.getKey().getName().equals(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** The block's own raster, or else its caller's. */
  Optional<RasterValue> raster() {
    if (raster == null) {
      if (definition instanceof Raster own) {
        raster = Optional.of(pass.rasterOf(own));
      } else if (definition instanceof Block block && block.getRaster() != null && !findingRaster) {
        raster = Optional.of(declaredRaster(block.getRaster()));
      } else {
        return caller.flatMap(Instance::raster);
      }
    }
    return raster;
  }

  private RasterValue declaredRaster(Expression expression) {
    findingRaster = true;
    try {
      Value value = new Expressions(this).evaluate(expression);
      if (value instanceof RasterValue found) {
        return found;
      } else if (value instanceof Instance figures
          && figures.definition == Imports.rasterFigures(definition)) {
        return new RasterValue(figures);
      }
      throw Fault.of(
          Code.TYPE_MISMATCH,
          origin(expression),
          "a raster must follow 'on', but this is " + value.describe());
    } finally {
      findingRaster = false;
    }
  }

  RasterValue requireRaster(Origin use) {
    return raster()
        .orElseThrow(
            () ->
                Fault.of(
                    Code.NO_RASTER,
                    use,
                    "this needs a raster; name one after the system, as in 'on Raster625'"));
  }

  @Override
  public String describe() {
    return definition instanceof Declaration named ? "the block " + named.getName() : "a scenario";
  }
}
