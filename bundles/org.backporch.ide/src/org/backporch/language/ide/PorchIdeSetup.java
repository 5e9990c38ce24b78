package org.backporch.language.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import org.backporch.language.PorchRuntimeModule;
import org.backporch.language.PorchStandaloneSetup;
import org.backporch.language.Sources;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.resource.IResourceServiceProvider;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.Modules2;

/** The language together with its editing services. */
public class PorchIdeSetup extends PorchStandaloneSetup {
  private static Injector editing;

  /** Made on first use, so that a command that edits nothing does not wait for it. */
  public static synchronized Injector services() {
    if (editing == null) {
      PorchStandaloneSetup.injector();
      editing = new PorchIdeSetup().createInjector();
      // Xtext's services find each other by a file's extension.
      editing
          .getInstance(IResourceServiceProvider.Registry.class)
          .getExtensionToFactoryMap()
          .put("porch", editing.getInstance(IResourceServiceProvider.class));
    }
    return editing;
  }

  /** Text in a set, parsed by the very grammar objects that the editing services compare with. */
  public static XtextResource parse(ResourceSet set, URI address, String text) throws IOException {
    return Sources.parse(set, address, text, services());
  }

  /** Text by itself, with no file and no imports. */
  public static XtextResource parseAlone(String text) throws IOException {
    return parse(Sources.newResourceSet(), URI.createURI("text.porch"), text);
  }

  @Override
  public Injector createInjector() {
    return Guice.createInjector(Modules2.mixin(new PorchRuntimeModule(), new PorchIdeModule()));
  }
}
