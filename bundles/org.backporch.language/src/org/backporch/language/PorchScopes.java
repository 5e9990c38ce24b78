package org.backporch.language;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backporch.model.Call;
import org.backporch.model.Callable;
import org.backporch.model.Declaration;
import org.backporch.model.MemberAccess;
import org.backporch.model.Model;
import org.backporch.model.PorchPackage;
import org.backporch.model.Raster;
import org.backporch.model.Scenario;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.scoping.impl.SimpleScope;
import org.eclipse.xtext.util.IResourceScopeCache;

/**
 * Lexical scoping: the enclosing blocks, the file, its imports, then the core library. Scopes are
 * wide; whether a name may be used where it stands is explained later, by elaboration.
 */
public class PorchScopes implements IScopeProvider {
  @Inject private IResourceScopeCache cache;

  @Override
  public IScope getScope(EObject context, EReference reference) {
    if (reference == PorchPackage.Literals.ARGUMENT__PORT) {
      return calleeOf(context)
          .map(
              callee ->
                  (IScope)
                      new SimpleScope(
                          Namespace.ports(callee).stream()
                              .filter(port -> port.getName() != null)
                              .map(PorchScopes::describe)
                              .toList()))
          .orElse(IScope.NULLSCOPE);
    }
    if (reference == PorchPackage.Literals.MEMBER_ACCESS__MEMBER) {
      return context instanceof MemberAccess access
          ? Owners.blockOf(access.getOwner())
              .map(block -> layer(IScope.NULLSCOPE, block, Namespace.VALUES))
              .orElse(IScope.NULLSCOPE)
          : IScope.NULLSCOPE;
    }
    return lexical(context, namespaceOf(reference));
  }

  static Namespace namespaceOf(EReference reference) {
    if (reference == PorchPackage.Literals.CALL__CALLEE) {
      return Namespace.CALLABLES;
    }
    return reference.getEReferenceType() == PorchPackage.Literals.TYPE
        ? Namespace.TYPES
        : Namespace.VALUES;
  }

  static Optional<Callable> calleeOf(EObject argument) {
    if (argument.eContainer() instanceof Raster) {
      return Optional.of(Imports.rasterFigures(argument));
    }
    return Optional.ofNullable(EcoreUtil2.getContainerOfType(argument, Call.class))
        .map(Call::getCallee)
        .filter(callee -> !callee.eIsProxy());
  }

  IScope lexical(EObject context, Namespace names) {
    if (context instanceof Model model) {
      IScope scope = layer(IScope.NULLSCOPE, Imports.core(model), names);
      for (Model imported : cache.get(Imports.class, model.eResource(), () -> Imports.of(model))) {
        scope = layer(scope, imported, names);
      }
      return layer(scope, model, names);
    }
    IScope outer = lexical(context.eContainer(), names);
    boolean declares = context instanceof Callable || context instanceof Scenario;
    return declares ? layer(outer, context, names) : outer;
  }

  private IScope layer(IScope outer, EObject container, Namespace names) {
    Map<String, Declaration> declared =
        cache.get(
            List.of(container, names), container.eResource(), () -> names.declaredIn(container));
    return new SimpleScope(
        outer, () -> declared.values().stream().map(PorchScopes::describe).iterator()) {
      @Override
      protected IEObjectDescription getSingleLocalElementByName(QualifiedName name) {
        Declaration found = declared.get(name.toString());
        return found == null ? null : describe(found);
      }
    };
  }

  private static IEObjectDescription describe(Declaration declaration) {
    return EObjectDescription.create(declaration.getName(), declaration);
  }
}
