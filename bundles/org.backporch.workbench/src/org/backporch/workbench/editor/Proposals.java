package org.backporch.workbench.editor;

import org.backporch.ide.Completion;
import org.backporch.ide.Document;
import org.backporch.workbench.session.Engine;
import org.backporch.workbench.session.OpenModel;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;

/** Completion. The Generic Editor asks for it off the UI thread. */
public final class Proposals implements IContentAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return OpenModel.showing(viewer.getDocument())
        .map(
            model ->
                Engine.ask(
                        model.file(),
                        (document, all) ->
                            proposals(document, Math.min(offset, document.text().length())))
                    .join())
        .orElse(new ICompletionProposal[0]);
  }

  private static ICompletionProposal[] proposals(Document document, int offset) {
    int start = Completion.wordStart(document.text(), offset);
    String typed = document.text().substring(start, offset);
    return Completion.at(document, offset).stream()
        .filter(proposal -> proposal.text().regionMatches(true, 0, typed, 0, typed.length()))
        .map(
            proposal ->
                new CompletionProposal(
                    proposal.text(),
                    start,
                    typed.length(),
                    proposal.text().length(),
                    null,
                    proposal.text() + "  —  " + proposal.detail(),
                    null,
                    null))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[] {'.'};
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return new IContextInformation[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public IContextInformationValidator getContextInformationValidator() {
    return null;
  }

  @Override
  public String getErrorMessage() {
    return null;
  }
}
