package org.backporch.checks;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.language.Flaw;
import org.backporch.language.finding.Place;
import org.backporch.model.Model;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;

/** The element and the feature that a finding is about. */
record Culprit(EObject element, EStructuralFeature feature) {
  /** Of an element's features, the first of these that it has says most about it. */
  private static final List<String> TELLING =
      List.of(
          "name",
          "title",
          "condition",
          "callee",
          "target",
          "member",
          "operator",
          "unit",
          "digits",
          "library",
          "path",
          "channel",
          "code",
          "port",
          "value");

  /** The model is the one that was validated. */
  static Culprit of(Place place, Model model) {
    return place
        .element()
        .map(Culprit::of)
        .or(() -> inText(place, model))
        .orElseGet(() -> of(model));
  }

  private static Culprit of(EObject element) {
    List<EStructuralFeature> all = element.eClass().getEAllStructuralFeatures();
    EStructuralFeature feature =
        Flaw.of(element)
            .map(Flaw::feature)
            .or(
                () ->
                    Stream.concat(
                            TELLING.stream().map(element.eClass()::getEStructuralFeature),
                            all.stream())
                        .filter(each -> each != null && element.eIsSet(each))
                        .findFirst())
            .orElseGet(() -> all.isEmpty() ? element.eContainingFeature() : all.get(0));
    return new Culprit(all.isEmpty() ? element.eContainer() : element, feature);
  }

  /** The parser and the linker know only where in the text they were. */
  private static Optional<Culprit> inText(Place place, Model model) {
    if (!(model.eResource().getResourceSet().getResource(place.source(), false)
        instanceof XtextResource file)) {
      return Optional.empty();
    }
    for (ILeafNode token : file.getParseResult().getRootNode().getLeafNodes()) {
      if (!token.isHidden() && token.getEndLine() >= place.line() && startsFrom(token, place)) {
        return Optional.ofNullable(NodeModelUtils.findActualSemanticObjectFor(token))
            .map(element -> assignedAt(token, element).orElseGet(() -> of(element)));
      }
    }
    return Optional.empty();
  }

  private static boolean startsFrom(INode token, Place place) {
    return token.getStartLine() > place.line()
        || NodeModelUtils.getLineAndColumn(token, token.getOffset()).getColumn() >= place.column();
  }

  private static Optional<Culprit> assignedAt(INode token, EObject element) {
    return Stream.iterate(token, Objects::nonNull, INode::getParent)
        .takeWhile(node -> node != NodeModelUtils.findActualNodeFor(element))
        .map(INode::getGrammarElement)
        .filter(Objects::nonNull)
        .map(GrammarUtil::containingAssignment)
        .filter(Objects::nonNull)
        .map(Assignment::getFeature)
        .map(element.eClass()::getEStructuralFeature)
        .filter(Objects::nonNull)
        .findFirst()
        .map(feature -> new Culprit(element, feature));
  }
}
