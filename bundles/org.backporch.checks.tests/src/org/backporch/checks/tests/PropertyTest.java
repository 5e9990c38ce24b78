package org.backporch.checks.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backporch.circuit.Circuit;
import org.backporch.language.quantity.Dimension;
import org.backporch.language.quantity.Interval;
import org.backporch.language.quantity.Quantity;
import org.backporch.testing.Models;
import org.junit.jupiter.api.Test;

/** Seeded properties of units and intervals. */
class PropertyTest {
  private static final int CASES = 2_000;

  private final Random random = new Random(17);

  private Quantity anyQuantity() {
    Dimension dimension =
        new Dimension(random.nextInt(3) - 1, random.nextInt(3) - 1, random.nextInt(2), 0);
    Quantity number =
        Quantity.of(
            BigDecimal.valueOf(1 + random.nextInt(99_999), random.nextInt(20) - 6), dimension);
    return number.over(Quantity.of(random.nextBoolean() ? -1 : 1 + random.nextInt(12)));
  }

  @Test
  void quantitiesFormAField() {
    for (int round = 0; round < CASES; round++) {
      Quantity a = anyQuantity();
      Quantity b = anyQuantity();
      Quantity c = anyQuantity().as(b.dimension());
      assertEquals(a.times(b).plus(a.times(c)), a.times(b.plus(c)));
      assertEquals(a, a.times(b).over(b));
      assertEquals(a.power(-2).times(a.power(3)), a);
      assertEquals(Double.compare(b.toDouble(), c.toDouble()), b.compareTo(c));
      if (!a.dimension().equals(b.dimension())) {
        assertThrows(ArithmeticException.class, () -> a.plus(b));
      }
    }
  }

  @Test
  void quantitiesReadBackExactlyFromTheirSettings() {
    List<Quantity> values = Stream.generate(this::anyQuantity).limit(300).toList();
    String channels =
        IntStream.range(0, values.size())
            .mapToObj(index -> "channel c" + index + " = " + values.get(index).toSetting())
            .collect(Collectors.joining("\n"));
    Circuit circuit = Models.clean(Models.check("system S {" + channels + "}"));
    IntStream.range(0, values.size())
        .forEach(
            index ->
                assertEquals(
                    Optional.of(values.get(index)),
                    circuit.graph().node(circuit.channels().get("c" + index)).fixedValue()));
  }

  private Interval anyInterval() {
    double low = random.nextInt(4) == 0 ? random.nextInt(9) / 4.0 - 1 : 3 * random.nextGaussian();
    return new Interval(
        low, low + Math.abs(random.nextGaussian()) * Math.pow(10, -random.nextInt(4)));
  }

  private double pointIn(Interval range) {
    return new double[] {
          range.low(),
          range.high(),
          range.low() + random.nextDouble() * (range.high() - range.low())
        }
        [random.nextInt(3)];
  }

  @Test
  void intervalsHoldEveryResult() {
    for (int round = 0; round < 10 * CASES; round++) {
      Interval a = anyInterval();
      Interval b = anyInterval();
      double x = pointIn(a);
      double y = pointIn(b);
      List<Interval> ranges =
          List.of(
              a.plus(b),
              a.times(b),
              a.square(),
              a.abs(),
              a.reciprocal(),
              a.abs().sqrt(),
              a.exp(),
              a.exp().log(),
              a.sin());
      double[] values = {
        x + y,
        x * y,
        x * x,
        Math.abs(x),
        1 / x,
        Math.sqrt(Math.abs(x)),
        Math.exp(x),
        x,
        Math.sin(2 * Math.PI * x)
      };
      IntStream.range(0, values.length)
          .forEach(
              index ->
                  assertTrue(
                      ranges.get(index).holds(values[index]), index + " on " + a + " and " + b));
      assertTrue(
          a.sin().high() - a.sin().low() <= 2 * Math.PI * (a.high() - a.low()) + 1e-12,
          "the sine's range is too wide on " + a);
    }
  }
}
