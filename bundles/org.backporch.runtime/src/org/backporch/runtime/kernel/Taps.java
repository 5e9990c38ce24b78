package org.backporch.runtime.kernel;

/**
 * The order in which both forms of the kernels sum a filter's taps: 0, 16, 1, 17 and so on, and
 * then those with no partner.
 */
final class Taps {
  private static final int APART = Kernels.RECURSION;

  private Taps() {}

  static int pairs(int taps) {
    return taps / (2 * APART) * APART + Math.max(0, taps % (2 * APART) - APART);
  }

  /** A pair's first tap. */
  static int nearer(int pair) {
    return pair + (pair & -APART);
  }

  static int next(int tap, int taps) {
    if ((tap & APART) == 0 && tap + APART < taps) {
      return tap + APART;
    }
    int following = (tap & ~APART) + 1;
    return following + (following & APART);
  }
}
