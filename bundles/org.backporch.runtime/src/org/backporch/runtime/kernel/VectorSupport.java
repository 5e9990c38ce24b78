package org.backporch.runtime.kernel;

/** Decides, once in a process, whether kernels use the Vector API. */
public final class VectorSupport {
  /** Below this, plain loops finish before the JIT has compiled the vector ones. */
  private static final long WORTHWHILE_SAMPLES = 25_000_000;

  private static final String MODULE = "jdk.incubator.vector";
  private static volatile boolean brief;

  private VectorSupport() {}

  /**
   * Heeded only before the first kernel runs, and only if the JVM was not started with the module.
   */
  public static void expect(long samples) {
    brief = samples < WORTHWHILE_SAMPLES;
  }

  static boolean available() {
    return !Boolean.getBoolean("backporch.scalar")
        && (isPresent() || !brief && load() && isPresent());
  }

  private static boolean isPresent() {
    try {
      Class.forName(MODULE + ".FloatVector", false, VectorSupport.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /**
   * Given as {@code --add-modules} it would print a warning at every start. The launcher opens the
   * package that this needs.
   */
  private static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException refused) {
      return false;
    }
  }

  /** Keeps the Vector API's classes from being loaded where the module is absent. */
  static Kernels kernels() {
    return VectorKernels.create();
  }
}
