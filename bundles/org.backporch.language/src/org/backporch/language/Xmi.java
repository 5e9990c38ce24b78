package org.backporch.language;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.backporch.model.Import;
import org.backporch.model.Model;
import org.backporch.model.PorchFactory;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.eclipse.xtext.EcoreUtil2;

/** Models as XMI. Imports stay references to the library and to the other files. */
public final class Xmi {
  private Xmi() {}

  /** Needs a linked model. Paths are made relative to where the text will be stored. */
  public static String text(Resource source, Path target) {
    Path folder = target.toAbsolutePath().normalize().getParent();
    Model copy =
        EcoreUtil.copy(Imports.modelOf(source).orElseGet(PorchFactory.eINSTANCE::createModel));
    for (Import line : copy.getImports()) {
      if (line.getPath() != null) {
        line.setPath(
            folder
                .relativize(
                    Path.of(source.getURI().toFileString())
                        .resolveSibling(line.getPath())
                        .normalize())
                .toString()
                .replace(File.separatorChar, '/'));
      }
    }
    Resource xmi =
        new XMIResourceImpl(URI.createFileURI(folder.resolve(target.getFileName()).toString()));
    xmi.getContents().add(copy);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      xmi.save(bytes, Map.of(XMLResource.OPTION_ENCODING, "UTF-8"));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  static Resource load(ResourceSet set, URI uri) throws IOException {
    Resource xmi = new XMIResourceImpl(uri);
    try (InputStream in = Files.newInputStream(Path.of(uri.toFileString()))) {
      // A document type could make the parser read other files.
      xmi.load(
          in,
          Map.of(
              XMLResource.OPTION_PARSER_FEATURES,
              Map.of("http://apache.org/xml/features/disallow-doctype-decl", true),
              XMLResource.OPTION_USE_PACKAGE_NS_URI_AS_LOCATION,
              false));
    } catch (RuntimeException malformed) {
      // EMF reports a bad reference this way.
      throw new IOException("it is not well-formed XMI: " + malformed.getMessage(), malformed);
    }
    Model model =
        Imports.modelOf(xmi).orElseThrow(() -> new IOException("it holds no Backporch model"));
    for (EObject element : EcoreUtil2.eAllContentsAsList(model)) {
      Optional<String> flaw = Flaw.of(element).map(Flaw::words);
      if (flaw.isPresent()) {
        throw new IOException(
            "the "
                + element.eClass().getName()
                + " at "
                + xmi.getURIFragment(element)
                + " "
                + flaw.get());
      }
    }
    set.getResources().add(xmi);
    Imports.core(model);
    return xmi;
  }
}
