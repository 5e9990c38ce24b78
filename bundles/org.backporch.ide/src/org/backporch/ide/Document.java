package org.backporch.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.backporch.checks.CheckedModel;
import org.backporch.circuit.elaborate.Settings;
import org.backporch.language.Imports;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.model.Model;
import org.backporch.operations.ModelFiles;
import org.backporch.operations.Observer;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;

/** One file as it stands, which may be half typed. */
public final class Document {
  private final XtextResource resource;
  private final ModelFiles files;
  private CheckedModel checked;

  Document(XtextResource resource, ModelFiles files) {
    this.files = files;
    this.resource = resource;
  }

  public XtextResource resource() {
    return resource;
  }

  public String text() {
    return resource.getParseResult().getRootNode().getText();
  }

  public CheckedModel checked() {
    if (checked == null) {
      checked = files.check(resource, Settings.NONE, new Observer() {});
    }
    return checked;
  }

  /**
   * Where to mark a finding in this file. One that lies in another file is shown on the first
   * import.
   */
  public Region regionOf(Finding finding) {
    Place place = finding.place();
    if (!place.source().equals(resource.getURI())) {
      return model()
          .flatMap(
              model ->
                  model.getImports().stream().filter(line -> line.getPath() != null).findFirst())
          .map(line -> Region.of(NodeModelUtils.getNode(line)))
          .orElse(new Region(resource.getURI(), 0, 0));
    }
    int offset = new Lines(text()).offsetOf(place.line() - 1, place.column() - 1);
    return new Region(
        resource.getURI(), offset, Math.min(place.length(), text().length() - offset));
  }

  /** The message, with its place where that is in another file. */
  public String messageOf(Finding finding) {
    return finding.place().source().equals(resource.getURI())
        ? finding.message()
        : finding.place() + ": " + finding.message();
  }

  /** Whether it is one of these files, or imports one, however indirectly. */
  public boolean dependsOn(Set<URI> changed) {
    List<Model> seen = model().map(Imports::closureOf).orElse(List.of());
    return changed.contains(resource.getURI())
        || seen.stream().anyMatch(found -> changed.contains(found.eResource().getURI()))
        // An import that is empty or unreadable leaves no model to be found.
        || seen.stream().anyMatch(found -> Imports.of(found).size() < found.getImports().size());
  }

  Optional<Model> model() {
    return Imports.modelOf(resource);
  }

  List<ILeafNode> leaves() {
    List<ILeafNode> leaves = new ArrayList<>();
    resource.getParseResult().getRootNode().getLeafNodes().forEach(leaves::add);
    return leaves;
  }

  /** The token under the cursor, or else the one that it touches. */
  Optional<ILeafNode> tokenAt(int offset) {
    return leaves().stream()
        .filter(
            leaf -> !leaf.isHidden() && leaf.getOffset() <= offset && offset <= leaf.getEndOffset())
        .min(Comparator.comparing(leaf -> !Character.isLetterOrDigit(leaf.getText().charAt(0))));
  }
}
