package org.backporch.circuit;

import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.finding.Place;
import org.backporch.language.quantity.Quantity;
import org.eclipse.emf.ecore.resource.Resource;

/** A finding together with the origin that decides whether a waiver covers it. */
public record Problem(Finding finding, Origin origin) {

  public static Problem of(Code code, Origin origin, String message) {
    return new Problem(Finding.of(code, origin.place(), message), origin);
  }

  /**
   * An imported block breaks an invariant because of how it is used, so the use is the place to
   * show.
   */
  public Finding seenFrom(Resource file) {
    return origin
        .chain()
        .map(Origin::element)
        .filter(element -> element.eResource() == file)
        .findFirst()
        .map(Place::of)
        .filter(use -> !use.source().equals(finding.place().source()))
        .map(
            use ->
                finding
                    .withMessage(finding.message() + " (in " + finding.place() + ")")
                    .withPlace(use))
        .orElse(finding);
  }

  /** Whether it is an error that no waiver covers. */
  public boolean stands() {
    return finding.isError() && origin.waiver(finding.code()).isEmpty();
  }

  public Problem withValues(Quantity computed, Quantity allowed) {
    return new Problem(finding.withValues(computed, allowed), origin);
  }
}
