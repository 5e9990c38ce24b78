package org.backporch.checks.analysis;

import java.util.function.Function;
import org.backporch.language.quantity.Interval;

/** A number that depends on where the uncertain values are held. */
final class Amount {
  static final Amount ZERO = of(Intervals.ZERO);

  private final Function<Held, Interval> formula;
  private final Interval anywhere;

  /** Amounts share their parts, so the last answer is kept. */
  private Held asked;

  private Interval answer;

  Amount(Function<Held, Interval> formula) {
    this.formula = formula;
    anywhere = formula.apply(Held.ANYWHERE);
  }

  static Amount of(Interval range) {
    return new Amount(held -> range);
  }

  Interval over(Held held) {
    if (held == Held.ANYWHERE || Intervals.width(anywhere) == 0) {
      return anywhere;
    } else if (held != asked) {
      answer = formula.apply(held);
      asked = held;
    }
    return answer;
  }

  Interval anywhere() {
    return anywhere;
  }

  /** The largest magnitude. */
  double size() {
    return anywhere.magnitude();
  }

  Amount plus(Amount other) {
    return new Amount(held -> Intervals.plus(over(held), other.over(held)));
  }

  Amount times(Amount other) {
    return new Amount(held -> over(held).times(other.over(held)));
  }

  Amount times(Interval factor) {
    return new Amount(held -> over(held).times(factor));
  }
}
