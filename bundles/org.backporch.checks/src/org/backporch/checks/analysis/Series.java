package org.backporch.checks.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backporch.language.quantity.Affine;
import org.backporch.language.quantity.Phasor;

/** A response near one frequency: the first terms of its Taylor series, in powers of hertz. */
record Series(List<Phasor> terms) {
  private static Series of(int length, IntFunction<Phasor> term) {
    return new Series(IntStream.range(0, length).mapToObj(term).toList());
  }

  static Series constant(Phasor value, int length) {
    return of(length, power -> power == 0 ? value : Phasor.ZERO);
  }

  /** Of a pure delay. */
  static Series delay(Affine seconds, Affine hertz, int length) {
    List<Phasor> terms = new ArrayList<>(List.of(Phasor.lagging(seconds.times(hertz))));
    while (terms.size() < length) {
      Phasor factor = new Phasor(Affine.ZERO, seconds.times(-2 * Math.PI / terms.size()));
      terms.add(terms.get(terms.size() - 1).times(factor));
    }
    return new Series(terms);
  }

  Phasor term(int power) {
    return terms.get(power);
  }

  Series plus(Series other) {
    return of(terms.size(), power -> term(power).plus(other.term(power)));
  }

  Series times(Affine factor) {
    return of(terms.size(), power -> term(power).times(factor));
  }

  Series times(Series other) {
    return of(terms.size(), power -> productTerm(other.terms, 0, power));
  }

  private Phasor productTerm(List<Phasor> other, int first, int power) {
    return IntStream.rangeClosed(first, power)
        .mapToObj(own -> term(own).times(other.get(power - own)))
        .reduce(Phasor.ZERO, Phasor::plus);
  }

  /** Give or take this much in each term. */
  Series widened(IntToDoubleFunction by) {
    return of(
        terms.size(),
        power ->
            new Phasor(
                term(power).real().widened(by.applyAsDouble(power)),
                term(power).imaginary().widened(by.applyAsDouble(power))));
  }

  Series reciprocal() {
    List<Phasor> inverse = new ArrayList<>(List.of(term(0).reciprocal()));
    while (inverse.size() < terms.size()) {
      inverse.add(productTerm(inverse, 1, inverse.size()).times(inverse.get(0)).negated());
    }
    return new Series(inverse);
  }

  /** Of the gain squared. */
  Series power() {
    return times(of(terms.size(), power -> term(power).conjugate()));
  }
}
