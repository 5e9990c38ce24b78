package org.backporch.checks.analysis;

/** Holds {@link Slip}, under the name by which released counterexamples refer to it. */
public final class LineStepper {
  /** What may happen to a register's clock. */
  public enum Slip {
    NONE,
    LOST,
    EXTRA
  }

  private LineStepper() {}
}
