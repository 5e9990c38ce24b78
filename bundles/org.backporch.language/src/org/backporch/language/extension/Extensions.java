package org.backporch.language.extension;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.backporch.runtime.job.JobException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;

/** Finds what bundles contribute: at an extension point in Equinox, and as services elsewhere. */
public final class Extensions {
  private Extensions() {}

  /** Makes one of each, in the order of their class names. Refuses if any cannot be made. */
  public static <T> List<T> of(Class<T> kind, String point) {
    IExtensionRegistry registry = RegistryFactory.getRegistry();
    Stream<T> found =
        registry == null || registry.getExtensionPoint(point) == null
            ? services(kind)
            : Stream.of(registry.getConfigurationElementsFor(point)).map(each -> made(kind, each));
    Map<String, T> byClass = new TreeMap<>();
    try {
      found.forEach(each -> byClass.putIfAbsent(each.getClass().getName(), each));
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new JobException("cannot load an extension: " + broken.getMessage());
    }
    return List.copyOf(byClass.values());
  }

  /** Calls an extension, and blames it by name for what goes wrong. */
  public static <T> T ask(Object extension, Supplier<T> question) {
    try {
      return Objects.requireNonNull(question.get(), "it gave no result");
    } catch (RuntimeException | LinkageError | AssertionError fault) {
      String name = extension.getClass().getName();
      if (isOurs(extension) || fault instanceof JobException) {
        throw fault;
      }
      throw new JobException("the extension " + name + " failed with " + fault);
    }
  }

  static boolean isOurs(Object extension) {
    return extension.getClass().getName().startsWith("org.backporch.");
  }

  private static <T> Stream<T> services(Class<T> kind) {
    return Stream.of(kind.getClassLoader(), Thread.currentThread().getContextClassLoader())
        .distinct()
        .flatMap(loader -> ServiceLoader.load(kind, loader).stream())
        .map(ServiceLoader.Provider::get);
  }

  private static <T> T made(Class<T> kind, IConfigurationElement declared) {
    try {
      return kind.cast(declared.createExecutableExtension("class"));
    } catch (CoreException | ClassCastException broken) {
      throw new JobException(
          "cannot load an extension of "
              + declared.getContributor().getName()
              + ": "
              + broken.getMessage());
    }
  }
}
