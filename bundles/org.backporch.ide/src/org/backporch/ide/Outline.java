package org.backporch.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.backporch.model.Declaration;
import org.backporch.model.DelayLine;
import org.backporch.model.Scenario;
import org.backporch.model.Signature;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** A file's named parts, nested as they are written. */
public record Outline(String name, String kind, Region whole, Region title, List<Outline> parts) {

  public static List<Outline> of(Document document) {
    return document.model().map(Outline::partsOf).orElse(List.of());
  }

  private static List<Outline> partsOf(EObject container) {
    return container instanceof Signature
        ? List.of()
        : container.eContents().stream().flatMap(Outline::entry).toList();
  }

  private static Stream<Outline> entry(EObject element) {
    if (element instanceof Declaration declaration && declaration.getName() != null) {
      Region whole = Region.of(NodeModelUtils.getNode(element));
      return Stream.of(
          new Outline(
              declaration.getName(),
              element.eClass().getName(),
              whole,
              Region.nameOf(declaration).orElse(whole),
              partsOf(element)));
    } else if (element instanceof Scenario scenario
        && scenario.getTitle() != null
        && !scenario.getTitle().isBlank()) {
      Region whole = Region.of(NodeModelUtils.getNode(element));
      return Stream.of(
          new Outline(scenario.getTitle(), "Scenario", whole, whole, partsOf(element)));
    }
    return element instanceof DelayLine ? partsOf(element).stream() : Stream.empty();
  }

  /** Comments and braces that span several lines. */
  public static List<Region> folds(Document document) {
    List<Region> folds = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (ILeafNode leaf : document.leaves()) {
      if (leaf.getText().equals("{")) {
        open.push(leaf.getOffset());
      } else if (leaf.getText().equals("}") && !open.isEmpty() || leaf.getText().startsWith("/*")) {
        int start = leaf.isHidden() ? leaf.getOffset() : open.pop();
        folds.add(new Region(document.resource().getURI(), start, leaf.getEndOffset() - start));
      }
    }
    Lines lines = new Lines(document.text());
    return folds.stream()
        .filter(fold -> lines.lineOf(fold.end()) > lines.lineOf(fold.offset()))
        .toList();
  }
}
