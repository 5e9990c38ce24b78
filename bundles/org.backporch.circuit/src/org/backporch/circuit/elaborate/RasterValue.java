package org.backporch.circuit.elaborate;

import java.util.Optional;
import org.backporch.circuit.Origin;
import org.backporch.circuit.Scanning;
import org.backporch.language.Imports;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Units;
import org.backporch.model.Raster;
import org.backporch.model.Variable;

/** A raster's figures: its own, then those it extends, then the defaults. */
final class RasterValue implements Value {
  private final Origin origin;
  private final String description;
  private final Instance figures;

  /** From a use of the block {@code RasterFigures}, whose arguments may depend on parameters. */
  RasterValue(Instance figures) {
    this.figures = figures;
    origin = figures.call().orElseThrow();
    description = "this raster";
  }

  RasterValue(Pass pass, Raster raster) {
    origin = Origin.of(raster);
    description = "the raster " + raster.getName();
    Instance scope =
        new Instance(pass, raster, Optional.empty(), Optional.empty(), Optional.empty());
    figures =
        new Instance(
            pass,
            Imports.rasterFigures(raster),
            Optional.of(scope),
            Optional.of(Origin.of(raster)),
            Optional.empty());
    for (Raster at = raster; at != null; at = at.getBase()) {
      at.getFigures()
          .forEach(
              figure ->
                  figures.connect(figure.getPort(), new Instance.Bound(figure.getValue(), scope)));
    }
  }

  boolean gives(String name) {
    return !(figures.pass().membersOf(figures.definition()).get(name) instanceof Variable figure
        && figure.getValue() == null
        && figures.driverOf(figure).isEmpty());
  }

  Value figure(String name, Origin use) {
    if (!gives(name)) {
      throw Fault.of(Code.NO_RASTER, use, describe() + " does not give '" + name + "'");
    }
    return figures.member(name, use);
  }

  Quantity positive(String name, Origin use) {
    Quantity value = Types.constant(figure(name, use), "'" + name + "'", use).quantity();
    if (value.signum() <= 0) {
      throw Fault.of(
          Code.BAD_ARGUMENT, origin, "'" + name + "' must be above zero, but is " + value);
    }
    return value;
  }

  Scanning scanning(Origin use) {
    return new Scanning(positive("lineRate", use), positive("lines", use), positive("fields", use));
  }

  Quantity unit(Units.RasterUnit unit, Origin use) {
    return switch (unit) {
      case LINE_RATE -> positive("lineRate", use);
      case LINE -> Quantity.ONE.over(positive("lineRate", use));
      case FIELD -> scanning(use).field();
      case FRAME -> scanning(use).frame();
    };
  }

  @Override
  public String describe() {
    return description;
  }
}
