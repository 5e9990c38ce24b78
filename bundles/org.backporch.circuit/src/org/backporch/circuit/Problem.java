package org.backporch.circuit;

import org.backporch.language.finding.Code;
import org.backporch.language.finding.Finding;
import org.backporch.language.quantity.Quantity;

/** A finding together with the origin that decides whether a waiver covers it. */
public record Problem(Finding finding, Origin origin) {

  public static Problem of(Code code, Origin origin, String message) {
    return new Problem(Finding.of(code, origin.place(), message), origin);
  }

  public Problem withValues(Quantity computed, Quantity allowed) {
    return new Problem(finding.withValues(computed, allowed), origin);
  }
}
