package org.backporch.ide.lsp;

import java.io.IOException;
import java.util.List;
import org.backporch.language.ide.PorchIdeSetup;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.xtext.ide.server.Document;
import org.eclipse.xtext.ide.server.semantictokens.SemanticTokensService;
import org.eclipse.xtext.util.CancelIndicator;

/** A text's colours, as the protocol's semantic tokens. */
final class Colours {
  private Colours() {}

  static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(service().getTokenTypes(), service().getTokenModifiers());
  }

  static SemanticTokens of(String text) {
    try {
      return service()
          .semanticTokensFull(
              new Document(0, text),
              PorchIdeSetup.parseAlone(text),
              new SemanticTokensParams(),
              CancelIndicator.NullImpl);
    } catch (IOException tooDeep) {
      // The check says so, and the text stays plain.
      return new SemanticTokens(List.of());
    }
  }

  private static SemanticTokensService service() {
    return PorchIdeSetup.services().getInstance(SemanticTokensService.class);
  }
}
