package org.backporch.workbench.commands;

import java.util.List;
import org.backporch.ide.Edit;
import org.backporch.ide.Region;
import org.backporch.language.Sources;
import org.backporch.runtime.job.JobException;
import org.backporch.workbench.session.Engine;
import org.backporch.workbench.session.OpenModel;
import org.backporch.workbench.session.Ui;

/** Lays the model out as {@code backporch format} does. */
public final class FormatHandler extends ModelHandler {
  @Override
  void act(OpenModel model, String command) {
    String before = model.text().get();
    int caret = model.caret();
    Ui.then(
        Engine.ask(
            model.file(),
            (document, all) ->
                org.backporch.language.Layout.of(document.resource())
                    .orElseThrow(
                        () -> new JobException("A model with syntax errors is left as it is."))),
        laidOut -> {
          if (model.text().get().equals(before) && !laidOut.equals(before)) {
            TextChanges.apply(
                model,
                List.of(
                    new Edit(
                        new Region(Sources.addressOf(model.file()), 0, before.length()), laidOut)));
            model.editor().selectAndReveal(Math.min(caret, laidOut.length()), 0);
          }
        });
  }
}
