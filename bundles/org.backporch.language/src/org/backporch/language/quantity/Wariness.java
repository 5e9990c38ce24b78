package org.backporch.language.quantity;

import java.util.function.Supplier;

/**
 * Some of {@link Quantity}'s methods hide its tolerance from a proof, and trust the caller to
 * decide nothing by them. Code from elsewhere gets no such trust: there, their use leaves the proof
 * undecided.
 */
public final class Wariness {
  private static final ThreadLocal<Boolean> WARY = ThreadLocal.withInitial(() -> false);

  private Wariness() {}

  /** For an extension's code. */
  public static <T> T wary(Supplier<T> work) {
    return with(true, work);
  }

  /** For Backporch's own code, where an extension calls it. */
  public static <T> T trusting(Supplier<T> work) {
    return with(false, work);
  }

  public static boolean isWary() {
    return WARY.get();
  }

  private static <T> T with(boolean wary, Supplier<T> work) {
    boolean outer = WARY.get();
    WARY.set(wary);
    try {
      return work.get();
    } finally {
      WARY.set(outer);
    }
  }
}
