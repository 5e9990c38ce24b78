package org.backporch.workbench.commands;

import java.util.List;
import java.util.stream.Collectors;
import org.backporch.ide.Edit;
import org.backporch.ide.Navigation;
import org.backporch.runtime.job.JobException;
import org.backporch.workbench.session.Engine;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Places;
import org.backporch.workbench.session.Ui;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;

/** Renames the declaration at the caret. Each file changes in an editor, where it can be undone. */
public final class RenameHandler extends ModelHandler {
  @Override
  void act(OpenModel model, String command) {
    int caret = model.caret();
    InputDialog dialog =
        new InputDialog(model.editor().getSite().getShell(), "Rename", "New name:", "", null);
    if (dialog.open() == Window.OK) {
      String name = dialog.getValue().strip();
      Ui.then(
          Engine.ask(
              model.file(),
              (document, all) ->
                  Navigation.rename(
                      Navigation.declarationAt(document, caret)
                          .orElseThrow(() -> new JobException("There is no name at the caret.")),
                      name,
                      all)),
          edits ->
              edits.stream()
                  .collect(Collectors.groupingBy(edit -> edit.region().source()))
                  .values()
                  .forEach(RenameHandler::apply));
    }
  }

  private static void apply(List<Edit> inOneFile) {
    Places.show(inOneFile.get(0).region());
    OpenModel.of(Ui.page().getActiveEditor())
        .ifPresent(model -> TextChanges.apply(model, inOneFile));
  }
}
