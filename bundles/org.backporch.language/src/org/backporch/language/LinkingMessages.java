package org.backporch.language;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.backporch.language.finding.Code;
import org.backporch.language.finding.Spelling;
import org.backporch.model.Argument;
import org.backporch.model.MemberAccess;
import org.backporch.model.Raster;
import org.backporch.model.Reference;
import org.backporch.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.linking.impl.LinkingDiagnosticMessageProvider;
import org.eclipse.xtext.naming.QualifiedName;

/** Says which name is unknown and what was probably meant. */
public class LinkingMessages extends LinkingDiagnosticMessageProvider {
  @Inject private PorchScopes scopes;

  @Override
  public DiagnosticMessage getUnresolvedProxyMessage(ILinkingDiagnosticContext link) {
    // No message where the fault is in an earlier name, which has its own.
    return explain(link.getContext(), link.getReference(), link.getLinkText())
        .map(text -> new DiagnosticMessage(text, Severity.ERROR, Code.UNKNOWN_NAME.toString()))
        .orElse(null);
  }

  private Optional<String> explain(EObject context, EReference reference, String name) {
    List<String> known = new ArrayList<>();
    scopes
        .getScope(context, reference)
        .getAllElements()
        .forEach(element -> known.add(element.getName().toString()));
    if (context instanceof Argument) {
      return PorchScopes.calleeOf(context)
          .map(
              callee ->
                  callee.getName()
                      + " has no parameter or input '"
                      + name
                      + "'"
                      + Spelling.hintOrList(name, known));
    }
    if (context instanceof MemberAccess access) {
      return Owners.blockOf(access.getOwner())
          .map(
              block ->
                  block.getName()
                      + " has no channel '"
                      + name
                      + "'"
                      + Spelling.hintOrList(name, known))
          .or(
              () ->
                  Optional.of("what stands before '." + name + "' is not a block")
                      .filter(text -> isLinked(access.getOwner())));
    }
    Namespace names = PorchScopes.namespaceOf(reference);
    if (context instanceof Reference
        && scopes.lexical(context, Namespace.CALLABLES).getSingleElement(QualifiedName.create(name))
            != null) {
      return Optional.of("'" + name + "' is a block or function; use it as " + name + "(...)");
    }
    String noun = context instanceof Raster ? "raster" : names.noun();
    return Optional.of("unknown " + noun + " '" + name + "'" + Spelling.hint(name, known));
  }

  private static boolean isLinked(EObject owner) {
    Set<EObject> seen = new HashSet<>();
    for (EObject at = owner; at != null && seen.add(at); ) {
      if (at.eIsProxy()) {
        return false;
      } else if (at instanceof MemberAccess access) {
        return Owners.blockOf(access.getOwner()).isPresent() && !access.getMember().eIsProxy();
      } else if (at instanceof Variable variable) {
        at = variable.getType() != null ? variable.getType() : variable.getValue();
      } else {
        at = at.eCrossReferences().stream().findFirst().orElse(null);
      }
    }
    return true;
  }
}
