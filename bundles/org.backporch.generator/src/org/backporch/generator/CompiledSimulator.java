package org.backporch.generator;

import java.nio.file.Path;
import java.util.Map;
import org.backporch.runtime.Simulator;

/** A simulator's classes, loaded into this JVM. */
public final class CompiledSimulator {
  private final Class<? extends Simulator> type;

  private CompiledSimulator(SimulatorSource source, Map<String, byte[]> classes) {
    ClassLoader loader =
        new ClassLoader(Simulator.class.getClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] code = classes.get(name);
            return code == null
                ? getPlatformClassLoader().loadClass(name)
                : defineClass(name, code, 0, code.length);
          }
        };
    try {
      type = loader.loadClass(source.mainClass()).asSubclass(Simulator.class);
    } catch (ClassNotFoundException missing) {
      throw new IllegalStateException("the compiler left out " + source.mainClass(), missing);
    }
  }

  public static CompiledSimulator of(SimulatorSource source) {
    return new CompiledSimulator(source, MemoryCompiler.compile(source));
  }

  /** Compiles only if the folder does not hold this very source's classes yet. */
  public static CompiledSimulator cached(SimulatorSource source, Path folder) {
    ClassCache cache = new ClassCache(folder);
    return new CompiledSimulator(
        source,
        cache
            .get(source)
            .orElseGet(
                () -> {
                  Map<String, byte[]> classes = MemoryCompiler.compile(source);
                  cache.put(source, classes);
                  return classes;
                }));
  }

  /** A fresh simulator, at sample 0. */
  public Simulator start() {

    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      if (failure.getCause() instanceof OutOfMemoryError exhausted) {
        throw exhausted;
      }
      throw new IllegalStateException("the generated simulator does not start", failure);
    }
  }
}
