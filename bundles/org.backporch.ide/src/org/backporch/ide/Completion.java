package org.backporch.ide;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.inject.Injector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backporch.language.ide.PorchIdeSetup;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.eclipse.xtext.ide.editor.contentassist.IIdeContentProposalAcceptor;
import org.eclipse.xtext.ide.editor.contentassist.IdeContentProposalProvider;
import org.eclipse.xtext.ide.editor.contentassist.antlr.ContentAssistContextFactory;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.TextRegion;

/** What may be typed at the cursor. */
public final class Completion {
  /** The detail is the declaration's first line, or the kind of word. */
  public record Proposal(String text, String detail) {}

  private static final Pattern WORD_BEFORE = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*$|\\d*$");
  private static final String PLACEHOLDER = "completing_";

  private Completion() {}

  /** The start of the word, or of the file's name, that a proposal replaces. */
  public static int wordStart(String text, int offset) {
    Matcher word = WORD_BEFORE.matcher(text).region(Math.max(0, offset - 200), offset);
    return ImportPath.before(text, offset)
        .map(path -> offset - path.name().length())
        .orElseGet(() -> word.find() ? word.start() : offset);
  }

  public static List<Proposal> at(Document document, int offset) {
    return ImportPath.before(document.text(), offset)
        .map(path -> path.proposals(document.resource().getURI()))
        .orElseGet(() -> fromGrammar(document, offset));
  }

  private static List<Proposal> fromGrammar(Document document, int offset) {
    String text = document.text();
    int start = wordStart(text, offset);
    String prefix = text.substring(start, offset).toLowerCase(Locale.ROOT);
    // With a name at the cursor, the parser can build the element that it belongs to.
    String probed = text.substring(0, start) + PLACEHOLDER + text.substring(offset);
    XtextResource probe = parse(document, probed);
    try {
      ILeafNode token =
          NodeModelUtils.findLeafNodeAtOffset(probe.getParseResult().getRootNode(), start);
      if (!token.getText().startsWith(PLACEHOLDER)) {
        return List.of();
      }
      return entries(probe, probed, start).stream()
          .map(
              entry ->
                  new Proposal(
                      entry.getProposal().substring(entry.getPrefix().length()),
                      entry.getDescription()))
          .filter(
              proposal ->
                  proposal.text.toLowerCase(Locale.ROOT).startsWith(prefix)
                      && !proposal.text.startsWith(PLACEHOLDER))
          .distinct()
          .toList();
    } finally {
      probe.getResourceSet().getResources().remove(probe);
    }
  }

  private static XtextResource parse(Document document, String text) {
    try {
      return PorchIdeSetup.parse(
          document.resource().getResourceSet(),
          document.resource().getURI().appendFileExtension("probe"),
          text);
    } catch (IOException tooDeep) {
      throw new UncheckedIOException(tooDeep);
    }
  }

  private static List<ContentAssistEntry> entries(XtextResource probe, String text, int offset) {
    Injector services = PorchIdeSetup.services();
    ContentAssistContextFactory contexts = services.getInstance(ContentAssistContextFactory.class);
    contexts.setPool(MoreExecutors.newDirectExecutorService());
    List<ContentAssistEntry> entries = new ArrayList<>();
    services
        .getInstance(IdeContentProposalProvider.class)
        .createProposals(
            List.of(contexts.create(text, new TextRegion(offset, 0), offset, probe)),
            new IIdeContentProposalAcceptor() {
              @Override
              public void accept(ContentAssistEntry entry, int priority) {
                entries.add(entry);
              }

              @Override
              public boolean canAcceptMoreProposals() {
                return true;
              }
            });
    return entries;
  }
}
