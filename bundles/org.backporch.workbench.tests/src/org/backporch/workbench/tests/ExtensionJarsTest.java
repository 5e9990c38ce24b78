package org.backporch.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.backporch.workbench.project.ExtensionJars;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;

/** How the workbench installs a user's bundles. */
class ExtensionJarsTest {
  @TempDir private Path folder;

  private Path bundle(String name, String moreHeaders) throws IOException {
    Path root = folder.resolve("a folder").resolve(name);
    Files.writeString(
        Files.createDirectories(root.resolve("META-INF")).resolve("MANIFEST.MF"),
        "Bundle-ManifestVersion: 2\nBundle-SymbolicName: %s;singleton:=true\n%s"
            .formatted(name, moreHeaders));
    Files.writeString(
        root.resolve("plugin.xml"), "<plugin><extension-point id='point' name='p'/></plugin>");
    return root;
  }

  private static List<String> install(Path path) {
    return ExtensionJars.install(
        FrameworkUtil.getBundle(ExtensionJars.class).getBundleContext(), path.toString());
  }

  @Test
  void aBundleIsInTheRegistryAtOnce() throws IOException, BundleException {
    assertEquals(List.of(), install(bundle("mine", "")));
    assertNotNull(Platform.getExtensionRegistry().getExtensionPoint("mine.point"));
    Platform.getBundle("mine").uninstall();
  }

  @Test
  void whatCannotBeInstalledIsNamed() throws IOException {
    Path needy = bundle("needy", "Require-Bundle: absent\n");
    assertEquals(
        List.of(needy + " needs a bundle or a package that the workbench does not have"),
        install(needy));
    Path missing = folder.resolve("missing.jar");
    assertEquals(
        List.of("cannot install " + missing + ": there is no such jar or folder"),
        install(missing));
  }
}
