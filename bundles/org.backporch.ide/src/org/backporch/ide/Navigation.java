package org.backporch.ide;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.language.Imports;
import org.backporch.language.Namespace;
import org.backporch.language.Sources;
import org.backporch.model.Argument;
import org.backporch.model.Declaration;
import org.backporch.model.Import;
import org.backporch.model.MemberAccess;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Definitions, references and renaming. */
public final class Navigation {
  private Navigation() {}

  /** The declaration that is named, or referred to, at this offset. */
  public static Optional<Declaration> declarationAt(Document document, int offset) {
    return document
        .tokenAt(offset)
        .flatMap(
            token ->
                namesIn(NodeModelUtils.findActualSemanticObjectFor(token)).entrySet().stream()
                    .filter(name -> name.getKey().offset() == token.getOffset())
                    .map(Map.Entry::getValue)
                    .findFirst());
  }

  /** Each name that this one element declares or uses. */
  private static Map<Region, Declaration> namesIn(EObject element) {
    Map<Region, Declaration> names = new LinkedHashMap<>();
    if (element instanceof Declaration declaration) {
      Region.nameOf(declaration).ifPresent(region -> names.put(region, declaration));
    }
    for (EReference reference :
        element == null ? List.<EReference>of() : element.eClass().getEAllReferences()) {
      if (!reference.isContainment()
          && element.eGet(reference) instanceof Declaration target
          && !target.eIsProxy()) {
        NodeModelUtils.findNodesForFeature(element, reference)
            .forEach(node -> names.put(Region.of(node), target));
      }
    }
    return names;
  }

  public static Optional<Region> definitionOf(Declaration declaration) {
    return Region.nameOf(declaration);
  }

  /** Where the name at this offset is declared, or the start of the file that is imported there. */
  public static Optional<Region> definitionAt(Document document, int offset) {
    return declarationAt(document, offset)
        .flatMap(Navigation::definitionOf)
        .or(() -> document.tokenAt(offset).flatMap(Navigation::importedAt));
  }

  private static Optional<Region> importedAt(INode token) {
    try {
      return NodeModelUtils.findActualSemanticObjectFor(token) instanceof Import line
          ? Optional.of(new Region(Imports.resolve(line).getURI(), 0, 0))
          : Optional.empty();
    } catch (IOException unreadable) {
      // The import has a finding that says why.
      return Optional.empty();
    }
  }

  /** Every mention in the workspace, the declaration's own name included. */
  public static List<Region> mentionsOf(Declaration declaration, Workspace workspace) {
    Stream<Region> found =
        workspace.allDocuments().stream()
            .flatMap(document -> document.model().stream())
            .flatMap(model -> EcoreUtil2.eAllContentsAsList(model).stream())
            .flatMap(element -> namesIn(element).entrySet().stream())
            .filter(name -> name.getValue() == declaration)
            .map(Map.Entry::getKey);
    return Stream.concat(definitionOf(declaration).stream(), found).distinct().toList();
  }

  /**
   * Throws {@link IllegalArgumentException}, with a message for the user, where the new name would
   * change the model's meaning.
   */
  public static List<Edit> rename(Declaration declaration, String name, Workspace workspace) {
    if (Sources.isLibrary(declaration.eResource().getURI())) {
      throw new IllegalArgumentException(
          "'" + declaration.getName() + "' belongs to the standard library");
    } else if (!name.matches("[\\p{L}_][\\p{L}\\d_]*") || Words.RESERVED.contains(name)) {
      throw new IllegalArgumentException("'" + name + "' is not a name");
    }
    List<Region> mentions = mentionsOf(declaration, workspace);
    Set<URI> touched = mentions.stream().map(Region::source).collect(Collectors.toSet());
    // Any use of the name in those files could be captured by, or could hide, the renamed
    // declaration.
    boolean clashes =
        workspace.allDocuments().stream()
            .filter(document -> touched.contains(document.resource().getURI()))
            .flatMap(document -> document.model().stream())
            .flatMap(model -> EcoreUtil2.eAllContentsAsList(model).stream())
            .filter(element -> !(element instanceof MemberAccess || element instanceof Argument))
            .flatMap(element -> namesIn(element).values().stream())
            .anyMatch(
                other ->
                    other != declaration
                        && name.equals(other.getName())
                        && Arrays.stream(Namespace.values())
                            .anyMatch(names -> names.holds(other) && names.holds(declaration)));
    if (clashes) {
      throw new IllegalArgumentException("'" + name + "' is already in use where this is");
    }
    return mentions.stream().map(region -> new Edit(region, name)).toList();
  }
}
