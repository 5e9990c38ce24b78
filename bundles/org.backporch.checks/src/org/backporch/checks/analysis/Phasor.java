package org.backporch.checks.analysis;

import org.backporch.language.quantity.Affine;

/** A complex number over a proof's ranges. */
record Phasor(Affine real, Affine imaginary) {
  static final Phasor ZERO = of(Affine.ZERO);

  static Phasor of(Affine real) {
    return new Phasor(real, Affine.ZERO);
  }

  /** Of size 1, this many turns behind. */
  static Phasor lagging(Affine turns) {
    return new Phasor(turns.cos(), turns.sin().negated());
  }

  Phasor plus(Phasor other) {
    return new Phasor(real.plus(other.real), imaginary.plus(other.imaginary));
  }

  Phasor times(Affine factor) {
    return new Phasor(real.times(factor), imaginary.times(factor));
  }

  Phasor times(Phasor other) {
    return new Phasor(
        real.times(other.real).minus(imaginary.times(other.imaginary)),
        real.times(other.imaginary).plus(imaginary.times(other.real)));
  }

  Phasor negated() {
    return new Phasor(real.negated(), imaginary.negated());
  }

  Phasor conjugate() {
    return new Phasor(real, imaginary.negated());
  }

  /** Its size, squared. */
  Affine power() {
    return real.square().plus(imaginary.square());
  }

  Phasor reciprocal() {
    return conjugate().times(power().reciprocal());
  }
}
