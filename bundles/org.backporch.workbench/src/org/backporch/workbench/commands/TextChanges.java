package org.backporch.workbench.commands;

import java.util.List;
import org.backporch.ide.Edit;
import org.backporch.runtime.job.JobException;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Ui;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;

/** Applies edits to an open model as one step of undo. */
final class TextChanges {
  private TextChanges() {}

  static void apply(OpenModel model, List<Edit> edits) {
    MultiTextEdit all = new MultiTextEdit();
    edits.forEach(
        edit ->
            all.addChild(
                new ReplaceEdit(edit.region().offset(), edit.region().length(), edit.text())));
    IRewriteTarget undo = model.editor().getAdapter(IRewriteTarget.class);
    undo.beginCompoundChange();
    try {
      all.apply(model.text());
    } catch (BadLocationException movedOn) {
      Ui.refuse(
          new JobException(
              model.file().getFileName() + " changed meanwhile, and was left as it is."));
    } finally {
      undo.endCompoundChange();
    }
  }
}
