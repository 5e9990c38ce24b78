package org.backporch.operations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.backporch.checks.Verdict;
import org.backporch.circuit.elaborate.Elaboration;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.quantity.Quantity;
import org.backporch.runtime.job.JobException;

/** Works out the points of a sweep. */
record SweepPoints(SweepRequest request, List<Axis> axes) {
  private static final long MOST_POINTS = 10_000_000;

  /** Random values lie on this fine a grid, so that they can be written exactly. */
  private static final int RANDOM_STEPS = 1_000_001;

  /** One parameter's values. */
  record Axis(String name, Quantity low, Quantity high, int steps) {
    Quantity at(long step, int among) {
      return among == 1
          ? low
          : low.plus(high.minus(low).times(Quantity.of(step)).over(Quantity.of(among - 1)));
    }
  }

  static SweepPoints of(SweepRequest request, Verdict nominal) {
    List<Axis> axes = new ArrayList<>();
    if (request.ranges().isEmpty()) {
      nominal
          .tolerances()
          .forEach(
              (name, range) ->
                  axes.add(new Axis(name, range.low(), range.high(), SweepRequest.USUAL_STEPS)));
    }
    for (SweepRequest.Range range : request.ranges()) {
      String name = range.parameter();
      axes.add(
          new Axis(
              name,
              valueOf(nominal, name, range.low()),
              valueOf(nominal, name, range.high()),
              range.steps()));
    }
    if (axes.isEmpty()) {
      throw new JobException(
          "nothing to vary: give a range, or tolerances in the model",
          "nothing to vary: give --vary, or tolerances in the model");
    }
    return new SweepPoints(request, axes);
  }

  /** Read as a setting of the parameter, which leaves its units to the language. */
  private static Quantity valueOf(Verdict nominal, String name, String text) {
    Settings setting = new Settings(Map.of(name, text));
    setting.requireAmong(nominal.parameters(), nominal.circuit().orElseThrow().name());
    return Optional.ofNullable(
            Elaboration.of(nominal.system(), setting, Optional.empty()).constants().get(name))
        .orElseThrow(
            () ->
                new JobException(
                    "the range of " + name + ": '" + text + "' is not a quantity",
                    "--vary " + name + ": '" + text + "' is not a quantity"));
  }

  /** This shard's point numbers, from 0. */
  List<Long> numbers() {
    double count =
        request
            .draw()
            .map(draw -> (double) draw.points())
            .orElseGet(() -> axes.stream().mapToDouble(Axis::steps).reduce(1, (a, b) -> a * b));
    if (count < 1 || count > MOST_POINTS) {
      throw new JobException("a sweep has 1 to " + MOST_POINTS + " points, not " + (long) count);
    }
    SweepRequest.Shard shard = request.shard();
    return Stream.iterate(
            shard.number() - 1L, number -> number < count, number -> number + shard.count())
        .toList();
  }

  /** On a grid, the first parameter changes fastest. */
  Map<String, Quantity> point(long number) {
    Optional<SplittableRandom> draws =
        request
            .draw()
            .map(
                draw ->
                    new SplittableRandom(new SplittableRandom(draw.seed()).nextLong() + number)
                        .split());
    Map<String, Quantity> point = new LinkedHashMap<>();
    long rest = number;
    for (Axis axis : axes) {
      point.put(
          axis.name,
          draws.isPresent()
              ? axis.at(draws.get().nextInt(RANDOM_STEPS), RANDOM_STEPS)
              : axis.at(rest % axis.steps, axis.steps));
      rest /= axis.steps;
    }
    return point;
  }
}
