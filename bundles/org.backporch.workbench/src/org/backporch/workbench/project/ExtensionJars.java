package org.backporch.workbench.project;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.backporch.runtime.job.JobException;
import org.backporch.workbench.session.Ui;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs the bundles in {@code BACKPORCH_EXTENSIONS}, before anything looks for a rule. */
public final class ExtensionJars implements BundleActivator {
  private static final String VARIABLE = "BACKPORCH_EXTENSIONS";

  @Override
  public void start(BundleContext context) {
    List<String> faults = install(context, Objects.toString(System.getenv(VARIABLE), ""));
    if (!faults.isEmpty()) {
      Ui.later(() -> Ui.refuse(new JobException(VARIABLE + ": " + String.join("\n", faults))));
    }
  }

  @Override
  public void stop(BundleContext context) {
    // The product removes bundles that are not its own at its next start.
  }

  /** Takes jars and folders, joined as in PATH. Returns what could not be installed, and why. */
  public static List<String> install(BundleContext context, String paths) {
    List<String> faults = new ArrayList<>();
    List<Bundle> installed = new ArrayList<>();
    for (String given : paths.split(File.pathSeparator)) {
      try {
        for (Path jar : given.isEmpty() ? List.<Path>of() : bundlesAt(Path.of(given))) {
          installed.add(context.installBundle("reference:file:" + jar.toAbsolutePath()));
        }
      } catch (IOException | BundleException failure) {
        faults.add("cannot install " + given + ": " + failure.getMessage());
      }
    }
    if (!installed.isEmpty()) {
      context
          .getBundle(Constants.SYSTEM_BUNDLE_ID)
          .adapt(FrameworkWiring.class)
          .resolveBundles(installed);
    }
    for (Bundle bundle : installed) {
      String jar = bundle.getLocation().substring("reference:file:".length());
      if (bundle.getSymbolicName() == null) {
        faults.add(jar + " is no OSGi bundle: its manifest has no Bundle-SymbolicName");
      } else if (bundle.getState() == Bundle.INSTALLED) {
        faults.add(jar + " needs a bundle or a package that the workbench does not have");
      }
    }
    return faults;
  }

  private static List<Path> bundlesAt(Path path) throws IOException {
    if (Files.isRegularFile(path) || Files.exists(path.resolve("META-INF/MANIFEST.MF"))) {
      return List.of(path);
    } else if (!Files.isDirectory(path)) {
      throw new IOException("there is no such jar or folder");
    }
    try (Stream<Path> inside = Files.list(path)) {
      return inside.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }
}
