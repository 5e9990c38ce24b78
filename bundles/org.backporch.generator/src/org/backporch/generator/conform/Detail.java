package org.backporch.generator.conform;

import java.util.Optional;
import org.backporch.language.quantity.Quantity;

/**
 * A measurement, with what it takes to explain it and to draw it.
 *
 * @param limit the value that it was compared with
 * @param worst the signal around its worst failure
 */
public record Detail(
    Measurement measurement, Optional<Quantity> limit, Trend trend, Optional<Surroundings> worst) {}
