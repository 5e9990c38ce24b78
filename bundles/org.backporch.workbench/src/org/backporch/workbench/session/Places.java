package org.backporch.workbench.session;

import java.io.IOException;
import java.nio.file.Path;
import org.backporch.ide.LibraryFiles;
import org.backporch.ide.Lines;
import org.backporch.ide.Region;
import org.backporch.language.Sources;
import org.backporch.language.finding.Place;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.emf.common.util.URI;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** Opens an editor at a place in a model. A library file opens as a copy that cannot be written. */
public final class Places {
  private Places() {}

  public static void show(Place place) {
    show(
        place.source(),
        text ->
            new Region(
                place.source(),
                new Lines(text).offsetOf(place.line() - 1, place.column() - 1),
                place.length()));
  }

  public static void show(Region region) {
    show(region.source(), text -> region);
  }

  private static void show(URI source, java.util.function.Function<String, Region> locate) {
    try {
      if (IDE.openEditorOnFileStore(
              Ui.page(), EFS.getLocalFileSystem().getStore(fileOf(source).toUri()))
          instanceof ITextEditor editor) {
        Region region =
            locate.apply(editor.getDocumentProvider().getDocument(editor.getEditorInput()).get());
        editor.selectAndReveal(region.offset(), region.length());
      }
    } catch (PartInitException | IOException failure) {
      Ui.refuse(failure);
    }
  }

  private static Path fileOf(URI source) throws IOException {
    return Sources.isLibrary(source) ? LibraryFiles.copyOf(source) : Path.of(source.toFileString());
  }
}
