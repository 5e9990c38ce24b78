package org.backporch.language;

import org.backporch.language.resource.PorchResource;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.scoping.IScopeProvider;

/** Binds the language's own services in place of Xtext's defaults. */
public class PorchRuntimeModule extends AbstractPorchRuntimeModule {
  @Override
  public Class<? extends IScopeProvider> bindIScopeProvider() {
    return PorchScopes.class;
  }

  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return PorchResource.class;
  }

  public Class<? extends ILinkingDiagnosticMessageProvider> bindLinkingMessages() {
    return LinkingMessages.class;
  }

  @Override
  public Class<? extends org.eclipse.xtext.resource.IFragmentProvider> bindIFragmentProvider() {
    return NamedFragments.class;
  }

  public Class<? extends ISyntaxErrorMessageProvider> bindSyntaxMessages() {
    return SyntaxMessages.class;
  }
}
