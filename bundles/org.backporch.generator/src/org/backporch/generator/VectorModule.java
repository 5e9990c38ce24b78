package org.backporch.generator;

/**
 * Loads the Vector API into a running JVM. Given as {@code --add-modules} it would print a warning
 * on every start. The launcher opens the package that this needs; without that, kernels are scalar.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private static boolean tried;

  private VectorModule() {}

  static synchronized void load() {
    if (tried || ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    tried = true;
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException refused) {
      // The scalar kernels give the same results.
    }
  }
}
