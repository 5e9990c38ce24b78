package org.backporch.language.ide;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backporch.ide.Highlight;
import org.backporch.model.Parameter;
import org.backporch.model.Type;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ide.editor.syntaxcoloring.IHighlightedPositionAcceptor;
import org.eclipse.xtext.ide.editor.syntaxcoloring.ISemanticHighlightingCalculator;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.CancelIndicator;

/**
 * Colours each token by the part that the grammar gave it. It follows no link, so it reads no other
 * file.
 */
public class PorchHighlighting implements ISemanticHighlightingCalculator {
  /** The protocol's tokens must not span lines. */
  private static final Pattern LINE = Pattern.compile("[^\\r\\n]+");

  private static final Map<String, Highlight.Kind> BY_FEATURE =
      Map.of(
          "unit", Highlight.Kind.UNIT,
          "callee", Highlight.Kind.FUNCTION,
          "type", Highlight.Kind.TYPE,
          "port", Highlight.Kind.PARAMETER,
          "library", Highlight.Kind.MODULE,
          "code", Highlight.Kind.STRING);

  private final List<String> reserved = Keywords.reserved();

  @Override
  public void provideHighlightingFor(
      XtextResource resource, IHighlightedPositionAcceptor acceptor, CancelIndicator cancelled) {
    for (ILeafNode token : resource.getParseResult().getRootNode().getLeafNodes()) {
      kindOf(token)
          .ifPresent(
              kind -> {
                for (Matcher line = LINE.matcher(token.getText()); line.find(); ) {
                  acceptor.addPosition(
                      token.getTotalOffset() + line.start(),
                      line.group().length(),
                      kind.tokenType());
                }
              });
    }
  }

  private Optional<Highlight.Kind> kindOf(ILeafNode token) {
    String text = token.getText();
    if (text.startsWith("//") || text.startsWith("/*")) {
      return Optional.of(Highlight.Kind.COMMENT);
    } else if (text.isEmpty() || token.isHidden() && text.isBlank()) {
      return Optional.empty();
    } else if (text.startsWith("\"") || Character.isDigit(text.charAt(0))) {
      return Optional.of(text.startsWith("\"") ? Highlight.Kind.STRING : Highlight.Kind.NUMBER);
    } else if (token.getGrammarElement() instanceof Keyword keyword
        && Keywords.isInForce(keyword)) {
      return Optional.of(Highlight.Kind.KEYWORD);
    }
    // Where the parser has lost its way, only the reserved words are sure.
    return assigned(token)
        .or(() -> Optional.of(Highlight.Kind.KEYWORD).filter(any -> reserved.contains(text)));
  }

  /** Names, units and codes are rules of their own, so their assignment is found further out. */
  private static Optional<Highlight.Kind> assigned(ILeafNode token) {
    for (INode node = token;
        node != null && node.getGrammarElement() != null && !token.isHidden();
        node = node.getParent()) {
      AbstractRule rule = GrammarUtil.containingRule(node.getGrammarElement());
      if (!GrammarUtil.isDatatypeRule(rule)) {
        return Optional.ofNullable(GrammarUtil.containingAssignment(node.getGrammarElement()))
            .map(Assignment::getFeature)
            .flatMap(
                feature ->
                    feature.equals("name")
                        ? declared(token)
                        : Optional.ofNullable(BY_FEATURE.get(feature)));
      }
    }
    return Optional.empty();
  }

  private static Optional<Highlight.Kind> declared(ILeafNode name) {
    EObject declaration = NodeModelUtils.findActualSemanticObjectFor(name);
    if (declaration instanceof org.backporch.model.Callable) {
      return Optional.of(Highlight.Kind.FUNCTION);
    } else if (declaration instanceof Type) {
      return Optional.of(Highlight.Kind.TYPE);
    }
    return Optional.of(Highlight.Kind.PARAMETER).filter(any -> declaration instanceof Parameter);
  }
}
