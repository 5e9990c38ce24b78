package org.backporch.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import org.backporch.ide.Lines;
import org.backporch.ide.Navigation;
import org.backporch.ide.Region;
import org.backporch.ide.Workspace;
import org.backporch.language.Sources;
import org.backporch.workbench.session.Engine;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Places;
import org.backporch.workbench.session.Ui;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;

/** Lists every mention of the name at the caret, and goes to the one chosen. */
public final class ReferencesHandler extends ModelHandler {
  private record Mention(Region region, String label) {
    @Override
    public String toString() {
      return label;
    }
  }

  @Override
  void act(OpenModel model, String command) {
    int caret = model.caret();
    Ui.then(
        Engine.ask(
            model.file(),
            (document, all) ->
                Navigation.declarationAt(document, caret).stream()
                    .flatMap(declaration -> Navigation.mentionsOf(declaration, all).stream())
                    .map(region -> mentionAt(region, all))
                    .toArray()),
        mentions -> {
          ElementListSelectionDialog dialog =
              new ElementListSelectionDialog(
                  model.editor().getSite().getShell(), new LabelProvider());
          dialog.setTitle("References");
          dialog.setMessage("Go to:");
          dialog.setSize(100, 18);
          dialog.setElements(mentions);
          if (dialog.open() == Window.OK && dialog.getFirstResult() instanceof Mention chosen) {
            Places.show(chosen.region());
          }
        });
  }

  private static Mention mentionAt(Region region, Workspace files) {
    try {
      String text =
          Sources.isLibrary(region.source())
              ? Sources.text(region.source())
              : files.document(Path.of(region.source().toFileString())).text();
      int line = new Lines(text).lineOf(region.offset());
      return new Mention(
          region,
          region.source().lastSegment()
              + ":"
              + (line + 1)
              + "  "
              + text.lines().skip(line).findFirst().orElse("").strip());
    } catch (IOException unreadable) {
      return new Mention(region, region.source().lastSegment());
    }
  }
}
