package org.backporch.runtime.kernel;

/** Keeps the Vector API's classes from being loaded where the module is absent. */
final class VectorSupport {
  private VectorSupport() {}

  static boolean available() {
    try {
      Class.forName(
          "jdk.incubator.vector.FloatVector", false, VectorSupport.class.getClassLoader());
      return !Boolean.getBoolean("backporch.scalar");
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  static Kernels kernels() {
    return VectorKernels.create();
  }
}
