package org.backporch.language.resource;

import org.backporch.language.PorchStandaloneSetup;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResource;

/** Registered by extension, so that Equinox starts the language only once a model is loaded. */
public final class PorchResourceFactory implements Resource.Factory {
  @Override
  public Resource createResource(URI address) {
    XtextResource resource = PorchStandaloneSetup.injector().getInstance(XtextResource.class);
    resource.setURI(address);
    return resource;
  }
}
