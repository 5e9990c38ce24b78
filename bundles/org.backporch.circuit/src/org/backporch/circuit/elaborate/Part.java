package org.backporch.circuit.elaborate;

import org.backporch.circuit.Origin;
import org.backporch.language.quantity.Quantity;

/**
 * One {@code ±} in one instance.
 *
 * @param id the same in every elaboration of one system
 * @param name the path of the parameter or constant that holds it, or else its place
 * @param value where in its range this elaboration put it
 */
public record Part(String id, String name, Origin origin, Tolerance range, Quantity value) {
  Part named(String other) {
    return new Part(id, other, origin, range, value);
  }
}
