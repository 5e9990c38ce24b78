package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.backporch.circuit.Constants;
import org.backporch.circuit.Operation;
import org.backporch.circuit.design.Coefficients;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.backporch.language.quantity.Trace;
import org.junit.jupiter.api.Test;

/** What a trace says of a range is checked against plain arithmetic at points within it. */
class EnclosureTest {
  private static final int PROGRAMS = 600;
  private static final int PARAMETERS = 3;
  private static final int STEPS = 7;
  private static final int POINTS = 6;

  private record Step(Operation operation, int first, int second) {}

  @Test
  void randomArithmeticStaysInsideItsEnclosure() {
    Random random = new Random(1);
    int followed = 0;
    for (int program = 0; program < PROGRAMS; program++) {
      followed += tryOne(random) ? 1 : 0;
    }
    assertTrue(followed > PROGRAMS / 3, followed + " programs were followed");
  }

  private static boolean tryOne(Random random) {
    List<Quantity> centres = draws(random, 12, 4);
    Quantity spread = Quantity.of(1 + random.nextInt(4)).over(Quantity.of(4L << random.nextInt(6)));
    List<Step> steps = IntStream.range(0, STEPS).mapToObj(at -> step(random, at)).toList();
    Trace trace = new Trace();
    List<Quantity> varied;
    try {
      varied =
          run(
              steps,
              IntStream.range(0, PARAMETERS)
                  .mapToObj(index -> trace.parameter("p" + index, centres.get(index), spread))
                  .toList());
    } catch (ArithmeticException atTheCentre) {
      return false;
    }
    boolean followed = trace.take().holds();
    for (int point = 0; followed && point < POINTS; point++) {
      List<Quantity> shares = point % 2 == 0 ? draws(random, 1, 1) : draws(random, 97, 97);
      List<Quantity> plain =
          run(
              steps,
              IntStream.range(0, PARAMETERS)
                  .mapToObj(index -> centres.get(index).plus(spread.times(shares.get(index))))
                  .toList());
      for (int index = 0; index < plain.size(); index++) {
        Interval range = varied.get(index).enclosure();
        assertTrue(
            range.holds(plain.get(index).toDouble()),
            "%s, %s ± %s: value %d is %s, outside %s"
                .formatted(steps, centres, spread, index, plain.get(index).toDouble(), range));
      }
    }
    return followed;
  }

  private static List<Quantity> draws(Random random, int most, int divisor) {
    return IntStream.range(0, PARAMETERS)
        .mapToObj(any -> Quantity.of(random.nextInt(-most, most + 1)).over(Quantity.of(divisor)))
        .toList();
  }

  private static Step step(Random random, int at) {
    int choices =
        random.nextBoolean() ? Operation.DIVIDE.ordinal() + 1 : Operation.SELECT.ordinal();
    return new Step(
        Operation.values()[random.nextInt(choices)],
        random.nextInt(PARAMETERS + at),
        random.nextInt(PARAMETERS + at));
  }

  private static List<Quantity> run(List<Step> steps, List<Quantity> parameters) {
    List<Quantity> values = new ArrayList<>(parameters);
    for (Step step : steps) {
      values.add(
          Constants.apply(
              step.operation, List.of(values.get(step.first), values.get(step.second))));
    }
    return values;
  }

  @Test
  void hashingOrReadingADoubleGivesTheProofUp() {
    Trace trace = new Trace();
    Quantity varied = trace.parameter("p", Quantity.of(2), Quantity.ONE);
    List<Double> weights = Coefficients.of(List.of(Quantity.ONE, varied));
    assertEquals(1, weights.get(0));
    assertTrue(trace.take().holds());
    assertEquals(2, weights.get(1));
    assertFalse(trace.take().holds());
    assertEquals(2, new HashSet<>(List.of(varied, Quantity.ONE)).size());
    assertFalse(trace.take().holds());
  }

  @Test
  void decisionsCanBeHeldAgainstRangesGivenLater() {
    Trace trace = new Trace();
    Quantity varied = trace.parameter("p", Quantity.of(2));
    assertEquals(1, varied.times(varied).compareTo(Quantity.ONE));
    Trace.Reliance reliance = trace.take();
    assertTrue(reliance.holdsOver(Map.of("p", new Interval(1.1, 5))));
    assertFalse(reliance.holdsOver(Map.of("p", new Interval(0.9, 5))));
  }
}
