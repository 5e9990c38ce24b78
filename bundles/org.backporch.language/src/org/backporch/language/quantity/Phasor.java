package org.backporch.language.quantity;

/** A complex number over a proof's ranges. */
public record Phasor(Affine real, Affine imaginary) {
  public static final Phasor ZERO = of(Affine.ZERO);

  public static Phasor of(Affine real) {
    return new Phasor(real, Affine.ZERO);
  }

  /** Of size 1, this many turns behind. */
  public static Phasor lagging(Affine turns) {
    return new Phasor(turns.cos(), turns.sin().negated());
  }

  public Phasor plus(Phasor other) {
    return new Phasor(real.plus(other.real), imaginary.plus(other.imaginary));
  }

  public Phasor times(Affine factor) {
    return new Phasor(real.times(factor), imaginary.times(factor));
  }

  public Phasor times(Phasor other) {
    return new Phasor(
        real.times(other.real).minus(imaginary.times(other.imaginary)),
        real.times(other.imaginary).plus(imaginary.times(other.real)));
  }

  public Phasor negated() {
    return new Phasor(real.negated(), imaginary.negated());
  }

  public Phasor conjugate() {
    return new Phasor(real, imaginary.negated());
  }

  /** Its size, squared. */
  public Affine power() {
    return real.square().plus(imaginary.square());
  }

  public Phasor reciprocal() {
    return conjugate().times(power().reciprocal());
  }
}
