package org.backporch.language.extension;

import org.eclipse.emf.ecore.EValidator;

/** Gives EMF a validator for Backporch's models, without this bundle having to know it. */
public interface ValidatorProvider {
  String POINT = "org.backporch.language.validators";

  EValidator validator();
}
