package org.backporch.circuit;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.language.Sources;
import org.backporch.language.finding.Place;
import org.backporch.model.Block;
import org.backporch.model.Waiver;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** The source element that something came from, and the chain of calls that led to it. */
public record Origin(EObject element, Optional<Origin> caller) {

  public static Origin of(EObject element) {
    return new Origin(element, Optional.empty());
  }

  /** From here outwards to the system. */
  public Stream<Origin> chain() {
    return Stream.iterate(Optional.of(this), Optional::isPresent, at -> at.get().caller)
        .map(Optional::get);
  }

  /** The innermost place that the user wrote: a fault in a library block shows where it is used. */
  public Place place() {
    return Place.of(
        chain()
            .map(Origin::element)
            .filter(at -> at.eResource() != null && !Sources.isLibrary(at.eResource().getURI()))
            .findFirst()
            .orElse(element));
  }

  /**
   * The innermost waiver of this code in a block that encloses the element or one of its callers.
   */
  public Optional<Waiver> waiver(String code) {
    return chain()
        .flatMap(at -> Stream.iterate(at.element, Objects::nonNull, EObject::eContainer))
        .filter(Block.class::isInstance)
        .flatMap(
            block -> EcoreUtil2.typeSelect(((Block) block).getStatements(), Waiver.class).stream())
        .filter(waiver -> waiver.getCode().equals(code))
        .findFirst();
  }
}
