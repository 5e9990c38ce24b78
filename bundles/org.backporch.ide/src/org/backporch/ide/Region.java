package org.backporch.ide;

import java.util.Optional;
import org.backporch.model.Declaration;
import org.backporch.model.PorchPackage;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** A stretch of one file's text, in UTF-16 units. */
public record Region(URI source, int offset, int length) {
  static Region of(INode node) {
    return new Region(
        NodeModelUtils.findActualSemanticObjectFor(node).eResource().getURI(),
        node.getOffset(),
        node.getLength());
  }

  /** A declaration's name. */
  static Optional<Region> nameOf(Declaration declaration) {
    return NodeModelUtils.findNodesForFeature(declaration, PorchPackage.Literals.DECLARATION__NAME)
        .stream()
        .findFirst()
        .map(Region::of);
  }

  public int end() {
    return offset + length;
  }
}
