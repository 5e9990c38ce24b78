package org.backporch.language.finding;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.backporch.language.Examples;
import org.backporch.model.Declaration;
import org.backporch.model.PorchPackage;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/**
 * A stretch of source text. Lines and columns count from 1.
 *
 * @param element what stands there, where that is known. It alone tells apart the places of
 *     elements that have no text
 */
public record Place(URI source, int line, int column, int length, Optional<EObject> element) {
  public Place(URI source, int line, int column, int length) {
    this(source, line, column, length, Optional.empty());
  }

  /** A declaration's name, or the whole of anything else. */
  public static Place of(EObject element) {
    INode node = NodeModelUtils.findActualNodeFor(element);
    if (element instanceof Declaration) {
      node =
          NodeModelUtils.findNodesForFeature(element, PorchPackage.Literals.DECLARATION__NAME)
              .stream()
              .findFirst()
              .orElse(node);
    }
    URI source = element.eResource().getURI();
    if (node == null) {
      return new Place(source, 1, 1, 0, Optional.of(element));
    }
    var start = NodeModelUtils.getLineAndColumn(node, node.getOffset());
    return new Place(
        source, start.getLine(), start.getColumn(), node.getLength(), Optional.of(element));
  }

  /** The path as a user would type it: relative where it lies below the working folder. */
  public String file() {
    return source.isFile()
        ? display(Path.of(source.toFileString()))
        : Examples.holds(source) ? Examples.nameOf(source) : source.toString();
  }

  /** The same for any file. */
  public static String display(Path file) {
    Path path = file.toAbsolutePath().normalize();
    Path here = Path.of("").toAbsolutePath();
    return (path.startsWith(here) && here.getNameCount() > 0 ? here.relativize(path) : path)
        .toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Place place
        && source.equals(place.source)
        && line == place.line
        && column == place.column
        && length == place.length
        && (length > 0 || element.equals(place.element));
  }

  @Override
  public int hashCode() {
    return Objects.hash(source, line, column, length);
  }

  @Override
  public String toString() {
    return file() + ":" + line + ":" + column;
  }
}
