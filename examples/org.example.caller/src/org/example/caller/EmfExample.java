package org.example.caller;

import java.nio.file.Path;
import org.backporch.language.Sources;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.Diagnostician;

/** Loads and validates a model, as any EMF tool would. */
public final class EmfExample {
  private EmfExample() {}

  /** Takes a .porch file or its XMI. */
  public static void main(String[] arguments) {
    URI address = URI.createFileURI(Path.of(arguments[0]).toAbsolutePath().toString());
    Resource model = Sources.newResourceSet().getResource(address, true);
    Diagnostic found = Diagnostician.INSTANCE.validate(model.getContents().get(0));
    found.getChildren().forEach(each -> System.out.println(each.getMessage()));
  }
}
