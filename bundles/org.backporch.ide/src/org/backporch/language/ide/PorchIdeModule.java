package org.backporch.language.ide;

import org.eclipse.xtext.ide.editor.contentassist.IdeContentProposalProvider;
import org.eclipse.xtext.ide.editor.syntaxcoloring.ISemanticHighlightingCalculator;

/** Binds the language's own editing services in place of Xtext's defaults. */
public class PorchIdeModule extends AbstractPorchIdeModule {
  public Class<? extends IdeContentProposalProvider> bindProposals() {
    return PorchProposals.class;
  }

  public Class<? extends ISemanticHighlightingCalculator> bindHighlighting() {
    return PorchHighlighting.class;
  }
}
