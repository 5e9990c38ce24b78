package org.backporch.language.ide;

import java.util.Set;
import org.backporch.language.Owners;
import org.backporch.model.Callable;
import org.backporch.model.Constant;
import org.backporch.model.Declaration;
import org.backporch.model.MemberAccess;
import org.backporch.model.Parameter;
import org.backporch.model.PorchPackage;
import org.backporch.model.Raster;
import org.backporch.model.Reference;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistContext;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** What makes sense at the cursor, in the places where the grammar takes any expression. */
enum Wanted {
  RASTER,
  CHANNEL,
  ANYTHING;

  private static final Set<EReference> TARGETS =
      Set.of(
          PorchPackage.Literals.DRIVE__CHANNEL,
          PorchPackage.Literals.ASSUMPTION__CHANNEL,
          PorchPackage.Literals.INJECTION__CHANNEL);

  static Wanted at(ContentAssistContext context) {
    EObject name = NodeModelUtils.findActualSemanticObjectFor(context.getCurrentNode());
    if (!(name instanceof Reference || name instanceof MemberAccess)) {
      return ANYTHING;
    } else if (name.eContainmentFeature() == PorchPackage.Literals.BLOCK__RASTER) {
      return RASTER;
    }
    return TARGETS.contains(name.eContainmentFeature()) ? CHANNEL : ANYTHING;
  }

  boolean allows(Declaration named) {
    return switch (this) {
      case RASTER -> Owners.isRaster(named) && !(named instanceof Callable);
      case CHANNEL ->
          !(named instanceof Callable
              || named instanceof Raster
              || named instanceof Constant
              || named instanceof Parameter);
      case ANYTHING -> true;
    };
  }
}
