package org.backporch.ide;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backporch.language.PorchStandaloneSetup;
import org.backporch.language.Sources;
import org.backporch.language.quantity.Units;
import org.backporch.model.Argument;
import org.backporch.model.Declaration;
import org.backporch.model.MemberAccess;
import org.backporch.model.PorchPackage;
import org.backporch.model.QuantityLiteral;
import org.backporch.model.Reference;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.scoping.IScopeProvider;

/**
 * What may be typed at the cursor. It reads the tokens before the cursor, since the text seldom
 * parses there.
 */
public final class Completion {
  /** The detail is the declaration's first line, or the kind of word. */
  public record Proposal(String text, String detail) {}

  private static final Pattern WORD_BEFORE = Pattern.compile("[\\p{L}\\d_]*$");
  private static final String PLACEHOLDER = "completing_";

  private Completion() {}

  /** The start of the word that a proposal replaces. */
  public static int wordStart(String text, int offset) {
    Matcher word = WORD_BEFORE.matcher(text).region(Math.max(0, offset - 200), offset);
    return word.find() ? word.start() : offset;
  }

  public static List<Proposal> at(Document document, int offset) {
    String text = document.text();
    int start = wordStart(text, offset);
    String prefix = text.substring(start, offset).toLowerCase(Locale.ROOT);
    // With a name at the cursor, the parser can build the element that it belongs to.
    Resource probe =
        parse(document, text.substring(0, start) + PLACEHOLDER + text.substring(offset));
    try {
      ILeafNode token =
          NodeModelUtils.findLeafNodeAtOffset(
              ((XtextResource) probe).getParseResult().getRootNode(), start);
      Stream<Proposal> proposals =
          token.isHidden() ? Stream.empty() : proposals(token, text.substring(0, start));
      return proposals
          .filter(
              proposal ->
                  proposal.text.toLowerCase(Locale.ROOT).startsWith(prefix)
                      && !proposal.text.equals(PLACEHOLDER))
          .distinct()
          .toList();
    } finally {
      probe.getResourceSet().getResources().remove(probe);
    }
  }

  private static Resource parse(Document document, String text) {
    try {
      return Sources.parse(
          document.resource().getResourceSet(),
          document.resource().getURI().appendFileExtension("probe"),
          text);
    } catch (IOException tooDeep) {
      throw new UncheckedIOException(tooDeep);
    }
  }

  private static Stream<Proposal> proposals(ILeafNode token, String before) {
    EObject element = NodeModelUtils.findActualSemanticObjectFor(token);
    boolean startsLine = before.matches("(?s)(.*[\\n{])?[ \\t]*");
    if (element instanceof QuantityLiteral && !startsLine) {
      return words(Units.symbols(), "unit");
    } else if (element instanceof MemberAccess) {
      return inScope(element, PorchPackage.Literals.MEMBER_ACCESS__MEMBER);
    } else if (element instanceof Variable && before.stripTrailing().endsWith(":")) {
      return inScope(element, PorchPackage.Literals.VARIABLE__TYPE);
    } else if (element instanceof Reference) {
      Stream<Proposal> ports =
          element.eContainer() instanceof Argument argument && argument.getPort() == null
              ? inScope(argument, PorchPackage.Literals.ARGUMENT__PORT)
                  .map(port -> new Proposal(port.text + ": ", port.detail))
              : Stream.empty();
      return Stream.of(
              ports,
              inScope(element, PorchPackage.Literals.REFERENCE__TARGET),
              inScope(element, PorchPackage.Literals.CALL__CALLEE))
          .flatMap(some -> some);
    }
    boolean inBlock =
        before.chars().filter(character -> character == '{').count()
            > before.chars().filter(character -> character == '}').count();
    return startsLine
        ? words(inBlock ? Words.STATEMENTS : Words.DEFINITIONS, "keyword")
        : Stream.empty();
  }

  private static Stream<Proposal> words(Collection<String> words, String kind) {
    return words.stream().map(word -> new Proposal(word, kind));
  }

  private static Stream<Proposal> inScope(EObject context, EReference reference) {
    List<Proposal> found = new ArrayList<>();
    PorchStandaloneSetup.injector()
        .getInstance(IScopeProvider.class)
        .getScope(context, reference)
        .getAllElements()
        .forEach(
            named ->
                found.add(
                    new Proposal(
                        named.getName().toString(),
                        Description.heading((Declaration) named.getEObjectOrProxy()))));
    return found.stream();
  }
}
