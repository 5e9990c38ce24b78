package org.backporch.workbench.editor;

import java.util.stream.IntStream;
import org.backporch.workbench.session.Markers;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Ui;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;

/** Offers the fixes that a marker carries. */
public final class QuickFixes implements IMarkerResolutionGenerator2 {
  private record Resolution(String getLabel, int index) implements IMarkerResolution {
    @Override
    public void run(IMarker marker) {
      try {
        IDocument text =
            OpenModel.of(IDE.openEditor(Ui.page(), (IFile) marker.getResource()))
                .orElseThrow()
                .text();
        int offset = marker.getAttribute(Markers.FIX_OFFSET + index, 0);
        String old = marker.getAttribute(Markers.FIX_OLD + index, "");
        // The text may have moved on since the check.
        if (text.get().startsWith(old, offset)) {
          text.replace(offset, old.length(), marker.getAttribute(Markers.FIX_NEW + index, old));
        }
      } catch (PartInitException | BadLocationException failure) {
        Ui.refuse(failure);
      }
    }
  }

  @Override
  public boolean hasResolutions(IMarker marker) {
    return marker.getAttribute(Markers.FIXES, 0) > 0;
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    return IntStream.range(0, marker.getAttribute(Markers.FIXES, 0))
        .mapToObj(
            index -> new Resolution(marker.getAttribute(Markers.FIX_TITLE + index, ""), index))
        .toArray(IMarkerResolution[]::new);
  }
}
