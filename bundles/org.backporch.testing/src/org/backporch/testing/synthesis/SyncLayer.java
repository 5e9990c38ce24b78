package org.backporch.testing.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Line and field sync, and the false pulses of copy protection. */
final class SyncLayer implements Layer {
  private record Pulse(double from, double to, double volts) {}

  private final Recipe recipe;
  private final Raster raster;
  private final Edge edge;
  private final double tip;

  SyncLayer(Recipe recipe) {
    this.recipe = recipe;
    raster = recipe.variant().raster();
    edge = recipe.scan().edges() == SyncEdges.BARE ? Edge.BARE : Edge.rising(raster.syncRise());
    tip = recipe.variant().levels().sync() * recipe.sizeOf(Fault.SYNC_LEVEL, 1);
  }

  /** When a burst, or SECAM's carrier, begins: on time, unless a long sync is in its way. */
  static double colourStart(Recipe recipe) {
    Raster raster = recipe.variant().raster();
    double clearance = (Edge.rising(raster.syncRise()).span() + Edge.BURST.span()) / 2;
    return Math.max(raster.burstStart(), lineSyncWidth(recipe) + clearance);
  }

  private static double lineSyncWidth(Recipe recipe) {
    return Raster.SYNC_WIDTH + recipe.sizeOf(Fault.SYNC_WIDTH, 0);
  }

  @Override
  public DoubleUnaryOperator on(Line line) {
    List<Pulse> found = new ArrayList<>();
    // An unbroken field sync runs in from the half line before.
    for (int half = -1; half <= 1; half++) {
      double start = half * raster.linePeriod() / 2;
      Pulse pulse = inHalfLine((int) (2 * line.afterFieldSync()) + half, half == 0);
      if (pulse.to() > pulse.from()) {
        found.add(new Pulse(start + pulse.from(), start + pulse.to(), pulse.volts()));
      }
    }
    if (recipe.has(Fault.COPY_PROTECTION) && line.within(6.5, 16)) {
      addCopyProtection(found);
    }
    Pulse[] pulses = found.toArray(Pulse[]::new);
    return time -> {
      double sum = 0;
      for (Pulse pulse : pulses) {
        sum += pulse.volts() * edge.pulse(time, pulse.from(), pulse.to());
      }
      return sum;
    };
  }

  /** Half lines are counted from the first broad pulse. One with no pulse has one of no width. */
  private Pulse inHalfLine(int index, boolean startsLine) {
    double lineSync = startsLine ? lineSyncWidth(recipe) : 0;
    int count = raster.broadPulses();
    if (recipe.has(Fault.FIELD_SYNC_MISSING) || index < -count || index >= 2 * count) {
      return new Pulse(0, lineSync, tip);
    }
    SyncStyle style = recipe.scan().style();
    if (index < 0 || index >= count) {
      return new Pulse(0, style == SyncStyle.STANDARD ? raster.equalisingWidth() : lineSync, tip);
    }
    return switch (style) {
      case STANDARD, NO_EQUALISING -> new Pulse(0, raster.broadWidth(), tip);
      case NO_SERRATIONS -> new Pulse(0, raster.linePeriod() / 2, tip);
      case XOR -> new Pulse(lineSync, raster.linePeriod() / 2, tip);
    };
  }

  private void addCopyProtection(List<Pulse> pulses) {
    double bright = recipe.variant().levels().white() * recipe.sizeOf(Fault.COPY_PROTECTION, 0);
    for (int pair = 0; pair < 5; pair++) {
      double start = 12e-6 + pair * 8e-6;
      pulses.add(new Pulse(start, start + 2.2e-6, tip));
      pulses.add(new Pulse(start + 2.6e-6, start + 5.6e-6, bright));
    }
  }
}
