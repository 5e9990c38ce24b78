package org.backporch.language.ide;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.ide.Description;
import org.backporch.language.Sources;
import org.backporch.language.finding.Code;
import org.backporch.language.quantity.Units;
import org.backporch.model.Declaration;
import org.backporch.model.PorchPackage;
import org.backporch.model.Reference;
import org.backporch.model.Requirement;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistContext;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.eclipse.xtext.ide.editor.contentassist.IIdeContentProposalAcceptor;
import org.eclipse.xtext.ide.editor.contentassist.IdeContentProposalProvider;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;

/**
 * What may follow, as the grammar and the scopes give it, and the units, modules and codes that it
 * does not list.
 */
public class PorchProposals extends IdeContentProposalProvider {
  @Override
  protected void _createProposals(
      Keyword keyword, ContentAssistContext context, IIdeContentProposalAcceptor acceptor) {
    // Only the standard library declares primitives.
    if (Keywords.isInForce(keyword)
        && !keyword.getValue().equals("primitive")
        && Wanted.at(context) == Wanted.ANYTHING) {
      offer(phraseFrom(keyword), "keyword", context, acceptor);
    }
  }

  /** With the words that must follow it, as in "control period". */
  private static String phraseFrom(Keyword first) {
    List<AbstractElement> group =
        first.eContainer() instanceof Group holder ? holder.getElements() : List.of(first);
    return group.subList(group.indexOf(first), group.size()).stream()
        .takeWhile(next -> next instanceof Keyword word && Keywords.isInForce(word))
        .map(word -> ((Keyword) word).getValue())
        .collect(Collectors.joining(" "));
  }

  @Override
  protected void _createProposals(
      Assignment assignment, ContentAssistContext context, IIdeContentProposalAcceptor acceptor) {
    if (assigns(assignment, PorchPackage.Literals.QUANTITY_LITERAL__UNIT)) {
      // A word on the next line starts a statement.
      if (context.getLastCompleteNode().getEndLine() == context.getCurrentNode().getStartLine()) {
        Units.symbols().forEach(symbol -> offer(symbol, "unit", context, acceptor));
      }
    } else if (assigns(assignment, PorchPackage.Literals.IMPORT__LIBRARY)) {
      Sources.LIBRARY_MODULES.forEach(module -> offer(module, "library module", context, acceptor));
    } else if (assigns(assignment, PorchPackage.Literals.WAIVER__CODE)
        && GrammarUtil.containingRule(assignment).getName().equals("Waiver")) {
      Stream<String> own =
          EcoreUtil2.eAllOfType(context.getRootModel(), Requirement.class).stream()
              .map(Requirement::getCode)
              .filter(Objects::nonNull);
      Stream.concat(own, Stream.of(Code.values()).map(Code::toString))
          .forEach(code -> offer(code, "finding code", context, acceptor));
    } else if (assignment.getTerminal() instanceof CrossReference reference) {
      _createProposals(reference, context, acceptor);
    }
  }

  private static boolean assigns(Assignment assignment, EStructuralFeature feature) {
    return assignment.getFeature().equals(feature.getName());
  }

  @Override
  protected void _createProposals(
      CrossReference link, ContentAssistContext context, IIdeContentProposalAcceptor acceptor) {
    EReference reference = GrammarUtil.getReference(link);
    EObject holder = holderAt(context, reference);
    IScope scope =
        holder == null ? IScope.NULLSCOPE : getScopeProvider().getScope(holder, reference);
    String ending = reference == PorchPackage.Literals.ARGUMENT__PORT ? ": " : "";
    Wanted wanted = Wanted.at(context);
    for (IEObjectDescription named : scope.getAllElements()) {
      if (reference.getEReferenceType().isSuperTypeOf(named.getEClass())
          && wanted.allows((Declaration) named.getEObjectOrProxy())) {
        offer(
            named.getName() + ending,
            Description.heading((Declaration) named.getEObjectOrProxy()),
            context,
            acceptor);
      }
    }
  }

  /**
   * The element that the word under the cursor belongs to, where it is one that can hold the link.
   */
  private static EObject holderAt(ContentAssistContext context, EReference reference) {
    EObject under = NodeModelUtils.findActualSemanticObjectFor(context.getCurrentNode());
    if (reference == PorchPackage.Literals.ARGUMENT__PORT && under instanceof Reference) {
      return under.eContainer();
    }
    return reference.getEContainingClass().isInstance(under) ? under : context.getCurrentModel();
  }

  private void offer(
      String text,
      String detail,
      ContentAssistContext context,
      IIdeContentProposalAcceptor acceptor) {
    ContentAssistEntry entry = getProposalCreator().createProposal(text, context);
    if (entry != null) {
      entry.setDescription(detail);
      acceptor.accept(entry, 0);
    }
  }
}
