package org.backporch.workbench.commands;

import org.backporch.workbench.editor.DefinitionLinks;
import org.backporch.workbench.session.OpenModel;

/** Goes to the declaration of the name at the caret. */
public final class DefinitionHandler extends ModelHandler {
  @Override
  void act(OpenModel model, String command) {
    DefinitionLinks.follow(model, model.caret());
  }
}
