package org.backporch.language.resource;

import org.backporch.language.PorchStandaloneSetup;
import org.backporch.model.Model;
import org.backporch.model.impl.PorchFactoryImpl;

/**
 * Starts the language when the first model is made. A model that comes from XMI or from code would
 * otherwise have no validator yet, and would seem free of errors.
 */
public final class StartingFactory extends PorchFactoryImpl {
  @Override
  public Model createModel() {
    PorchStandaloneSetup.injector();
    return super.createModel();
  }
}
