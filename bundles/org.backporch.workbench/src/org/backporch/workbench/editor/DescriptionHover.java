package org.backporch.workbench.editor;

import org.backporch.ide.Description;
import org.backporch.workbench.session.Engine;
import org.backporch.workbench.session.OpenModel;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;

/** A declaration's heading, value and documentation, as plain text. */
public final class DescriptionHover implements ITextHover, ITextHoverExtension {
  @Override
  @SuppressWarnings("deprecation") // The one way to give plain text.
  public String getHoverInfo(ITextViewer viewer, IRegion region) {
    return OpenModel.showing(viewer.getDocument())
        .flatMap(
            model ->
                Engine.ask(
                        model.file(),
                        (document, all) -> Description.at(document, region.getOffset()))
                    .join())
        .map(
            found ->
                (found.heading()
                        + found.evaluated().map(value -> "\n= " + value).orElse("")
                        + "\n\n"
                        + found.documentation())
                    .strip())
        .orElse(null);
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return new org.eclipse.jface.text.Region(offset, 0);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return shell -> new DefaultInformationControl(shell, (String) null, null);
  }
}
